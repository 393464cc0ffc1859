import { particlesIn, pickRows } from '../../model/presence.ts';
import type { FieldInfo, ParticleTable } from '../../model/results.ts';
import type { RunReader } from '../store/runReader.ts';
import type { Numbers } from '../store/shuffle.ts';

/** The particles that exist in a frame, in order of `id`, with every stored and derived field. */
export async function exportedParticles(
  run: RunReader,
  frame: number,
): Promise<{ table: ParticleTable; fields: (FieldInfo & { values: Numbers })[] }> {
  const { table, rows } = particlesIn(await run.table(), await run.frame(frame, ['lost', 'mass']));
  const fields = [];
  for (const field of run.fields.filter(({ name }) => name !== 'mass')) {
    fields.push({ ...field, values: pickRows(await run.field(frame, { field: field.name }), run.particles, rows) });
  }
  return { table, fields };
}
