/** From a study as written to the runs that it asks for. */
import type { ModelInput } from '../../model/schema/model.ts';
import { parseModel, parseWith } from '../../model/schema/parse.ts';
import { calibration } from './calibration.ts';
import { convergence } from './convergence.ts';
import { ensemble } from './ensemble.ts';
import type { Method, Subject } from './method.ts';
import { safety } from './safety.ts';
import { type Definition, studySchema } from './schema.ts';
import { sweep } from './sweep.ts';

export interface StudyPlan extends Method {
  definition: Definition;
}

const METHODS = { convergence, sweep, ensemble, calibration, safety };

/** Throws a `ModelError` whose paths lead into the study, for one that does not suit the model. */
export function planStudy(written: unknown, input: ModelInput): StudyPlan {
  const definition = parseWith(studySchema, written);
  const framed = { ...input, time: { ...input.time, frames: definition.frames } };
  const method = METHODS[definition.type] as (definition: Definition, subject: Subject) => Method;
  return { definition, ...method(definition, { input: framed, model: parseModel(framed) }) };
}
