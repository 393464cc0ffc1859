import type { Engine } from '../../gpu/engines/engine.ts';
import { openEngine } from '../../gpu/node/engines.ts';
import type { EngineOptions } from './types.ts';

/** Opens an engine in this process for one piece of work. */
export async function withEngine<Result>(
  options: EngineOptions,
  work: (engine: Engine) => Promise<Result>,
): Promise<Result> {
  const engine = await openEngine(options);
  try {
    return await work(engine);
  } finally {
    await engine.dispose();
  }
}
