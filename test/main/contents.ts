import { createHash } from 'node:crypto';
import Sqlite from 'better-sqlite3';
import { readProject } from '../../main/store/project.ts';
import { particlesIn } from '../../model/presence.ts';

const digest = (values: ArrayBufferView): string =>
  createHash('sha256').update(new Uint8Array(values.buffer)).digest('hex').slice(0, 16);

/** Everything that a run holds, bit for bit, but for its timings. `coarse` is its frames in single precision. */
export const contentsOf = (path: string, id = 1) =>
  readProject(path, async (project) => {
    const { status, frameTimes, measures, warnings, progress, engine } = project.run(id);
    const run = engine && project.results(id);
    const whole = await run?.table();
    const [frames, coarse]: string[][] = [[], []];
    for (const number of frameTimes.keys()) {
      // Frames gain rows for the particles that are born later, so only those that exist are compared.
      const { table, frame } = particlesIn(whole!, await run!.frame(number));
      const { step, time, fields, maps } = frame;
      const arrays = [table.id, ...Object.values(fields), ...Object.values(maps ?? {}).filter(ArrayBuffer.isView)];
      frames.push([step, time, ...arrays.map(digest)].join());
      coarse.push([step, time, ...arrays.map((values) => digest(new Float32Array(values as Float64Array)))].join());
    }
    const history = run?.history().rows ?? [];
    return { status, frames, coarse, history, measures, warnings, progress: { ...progress, solveSeconds: 0 } };
  });

/** As another program would. */
export function execute(path: string, sql: string): void {
  const database = new Sqlite(path);
  try {
    database.exec(sql);
  } finally {
    database.close();
  }
}

export function integrityOf(path: string): unknown {
  const database = new Sqlite(path, { readonly: true });
  try {
    return database.pragma('integrity_check', { simple: true });
  } finally {
    database.close();
  }
}
