import { existsSync, mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { recordRun } from '../../main/runs/record.ts';
import type { Outputs } from '../../main/solver/jobs.ts';
import type { SolverEvent } from '../../main/solver/types.ts';
import { ProjectFile } from '../../main/store/project.ts';
import { particleTable } from '../../model/problem/particles.ts';
import { discretise } from '../../model/problem/problem.ts';
import { type Frame, storedFields, widthOf } from '../../model/results.ts';
import type { Checkpoint, Progress } from '../../model/run.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';

export const ROOT = join(import.meta.dirname, '../..');
export const SHARED_DATA = join(ROOT, '../shared/data');
export const hasSharedData = existsSync(SHARED_DATA);

/** A folder that goes when the test ends. Its name has a space and an accent, as users' folders do. */
export function scratchFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'talus é-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** A cube of 8 × `cells`³ particles in free flight. */
export function blockModel(cells = 1): ModelInput {
  return {
    name: 'Block',
    materials: [
      { name: 'rubber', density: 1000, elasticity: { type: 'linear', youngsModulus: '1 MPa', poissonsRatio: 0.3 } },
    ],
    bodies: [
      {
        name: 'block',
        material: 'rubber',
        shape: { type: 'box', min: [0, 0, 0], max: ['1 m', '1 m', '1 m'] },
        velocity: ['2 m/s', 0, 0],
      },
    ],
    grid: { cellSize: 1 / cells },
    time: { end: '0.3 s', frames: 3 },
    measures: [{ type: 'displacement', name: 'travel', body: 'block', axis: 'x' }],
  };
}

/** What the scripted solver stores. No single-precision number equals it. */
export const scriptedValue = (frame: number, particle: number, component: number): number =>
  frame * 1000 + particle + component / 8 + 1 / 3;

/**
 * Stands in for the solver with values that a test can predict. From frame 2 on, the last particle is lost.
 * It gives a checkpoint when it is asked for one.
 */
export async function* scriptedRun(input: ModelInput, from?: Checkpoint): Outputs<SolverEvent> {
  const model = parseModel(input);
  const table = particleTable(discretise(model).particles);
  const count = table.id.length;
  const columns = ['time', '=force, "a"'].map((name) => ({ name, title: name, dimension: 'none' as const, group: '' }));
  const energy = { kinetic: 1, internal: 2, work: 0, dissipated: 0, lost: 0 };
  let progress: Progress = {
    steps: 0,
    time: 0,
    timeStep: 1,
    particlesLost: 0,
    solveSeconds: 0,
    energy,
    energyError: 0,
  };
  yield {
    type: 'started',
    engine: { kind: 'cpu', device: 'script', software: false },
    table,
    fields: storedFields(model),
    build: '',
    columns,
  };
  for (let number = from?.frames ?? 0; number <= model.time.frames; number++) {
    const frame: Frame = { step: 10 * number, time: model.time.end * (number / model.time.frames), fields: {} };
    for (const field of storedFields(model)) {
      const width = widthOf(field);
      frame.fields[field.name] = new Float64Array(count * width).map((_, i) =>
        field.name === 'lost'
          ? Number(number >= 2 && i === count - 1)
          : scriptedValue(number, Math.floor(i / width), i % width),
      );
    }
    yield { type: 'frame', frame };
    progress = { ...progress, steps: frame.step, time: frame.time };
    if (!(yield { type: 'progress', progress, history: [[frame.time, -number]] })) continue;
    const next = { rows: number + 1, frames: number + 1, nextFrame: number + 1 };
    const state = { engine: 'cpu' as const, end: model.time.end, progress, stage: 0, warnings: [], buffers: {} };
    const fingerprints = { build: '', signature: [], gridBuffers: [] };
    yield { type: 'checkpoint', checkpoint: { ...state, ...fingerprints, ...next } };
  }
  yield { type: 'finished', progress, warnings: ['A warning.'] };
}

/** Adds a run to a project, which is made if need be and closed when the test ends. */
export async function recorded(path: string, input: ModelInput, events = scriptedRun(input)): Promise<ProjectFile> {
  const project = new ProjectFile(path, { create: true });
  onTestFinished(() => project.close());
  const model = parseModel(input);
  project.importModel(input);
  const control = { signal: new AbortController().signal, stored: async () => undefined };
  await recordRun(project.addRun(input, model.time.end), model, events, control);
  return project;
}

/** The twelve triangles of a cube with a corner at the origin, as ASCII STL. */
export function cubeStl(edge: number): string {
  const faces = ['0231', '4576', '0154', '2673', '0462', '1375'];
  const vertex = (corner: string): string =>
    `vertex ${[0, 1, 2].map((axis) => ((+corner >> axis) & 1) * edge).join(' ')}`;
  const facets = faces
    .flatMap(([a, b, c, d]) => [
      [a, b, c],
      [a, c, d],
    ])
    .map((corners) => ['facet normal 0 0 0', 'outer loop', ...corners.map(vertex), 'endloop', 'endfacet'].join('\n'));
  return `solid vertex cube\n${facets.join('\n')}\nendsolid vertex cube\n`;
}
