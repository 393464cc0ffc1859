import { takeMeasures } from '../../analysis/measures/measures.ts';
import { parseWith } from '../../model/schema/parse.ts';
import { observe } from '../../analysis/studies/observe.ts';
import { type StudyInput, studySchema } from '../../analysis/studies/schema.ts';
import { solve } from '../solve.ts';
import { play } from './play.ts';

/** A study in memory, with the real solver. */
export const solved = <Input extends StudyInput>(definition: Input, input: Parameters<typeof play>[1]) =>
  play(definition, input, async (model, member) => {
    const solution = await solve(member, 'cpu', 1);
    const run = { measures: takeMeasures(solution), progress: solution.progress };
    return observe(parseWith(studySchema, definition), model, run, async () => solution);
  });
