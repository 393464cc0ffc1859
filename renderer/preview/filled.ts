import type { Problem } from '../../model/problem/problem.ts';

/** A model whose bodies are filled with particles. The rest of the problem is absent where the model has a fault. */
export type Filled = Pick<Problem, 'model' | 'bodies' | 'particles'> & Partial<Problem>;
