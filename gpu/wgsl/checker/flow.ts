/** The ways in which a statement can end, as in the behaviour analysis of the WGSL specification. */
import type { Statement } from './tree.ts';

/** `next` is going on to the statement after it. */
export type Exit = 'next' | 'break' | 'continue' | 'return';

/** Those of a loop or a switch whose body has these: its `break` leads to the next statement. */
const leaving = (exits: Exit[]): Exit[] => exits.map((exit) => (exit === 'break' ? 'next' : exit));

export function exitsOf(statement: Statement): Exit[] {
  switch (statement.kind) {
    case 'break':
    case 'continue':
    case 'return':
      return [statement.kind];
    case 'block':
      return statement.body.reduce(
        (exits: Exit[], next) =>
          exits.includes('next') ? [...exits.filter((exit) => exit !== 'next'), ...exitsOf(next)] : exits,
        ['next'],
      );
    case 'if':
      return [...statement.ways.flatMap(exitsOf), ...(statement.ways.length === 1 ? (['next'] as const) : [])];
    case 'switch':
      return leaving([...statement.cases.map(({ body }) => body), statement.fallback].flatMap(exitsOf));
    case 'loop': {
      const exits = exitsOf(statement.body).filter((exit) => exit === 'break' || exit === 'return');
      return leaving(statement.condition ? [...exits, 'break'] : exits);
    }
    default:
      return ['next'];
  }
}
