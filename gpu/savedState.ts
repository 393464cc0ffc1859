/** Saves a run's state between two steps, and restores it in this version of Talus or a later one. */
import type { Checkpoint } from '../model/run.ts';
import { merged } from './core/merge.ts';
import { checkNothingIsLost, refuseCheckpoint, restoreBuffers, saveBuffers } from './host/checkpoint.ts';
import { isSameFrame } from './host/fingerprints.ts';
import type { SolverState } from './solverState.ts';

export type SavedState = Omit<Checkpoint, 'frames' | 'nextFrame'>;

/** The buffers that carry the run from one step to the next. A new grid can be found from the first group. */
function lastingBuffers({ declarations, problem, stepper, engine }: SolverState): {
  material: string[];
  grid: string[];
} {
  const declared = merged(declarations, 'buffers').flatMap(([name, { lasting }]) => (lasting ? name : []));
  // USF keeps the constraints that the step before left on the nodes.
  const nodes = problem.model.solver.scheme === 'usf' ? ['nodes'] : [];
  return {
    material: [...declared, ...(stepper?.lasting ?? [])],
    grid: ['blocks', 'blockTable', ...nodes, ...engine.sortBuffers],
  };
}

export async function saveState(
  state: SolverState,
  zeroCopy: boolean,
): Promise<Omit<SavedState, 'progress' | 'rows' | 'warnings'>> {
  const { engine, device, problem, stage, build, signature } = state;
  const { material, grid } = lastingBuffers(state);
  return {
    engine: engine.info.kind,
    end: problem.model.time.end,
    stage: problem.stages.indexOf(stage),
    build,
    signature,
    gridBuffers: grid,
    buffers: await saveBuffers(engine, device, [...material, ...grid], zeroCopy),
  };
}

/** Returns the fields that the checkpoint lacks, which keep the values that they start with. */
export async function restoreState(state: SolverState, saved: SavedState): Promise<string[]> {
  const { engine, device, clock, problem } = state;
  if (saved.engine !== engine.info.kind) refuseCheckpoint(`it was taken on the ${saved.engine} engine`);
  const stage = problem.stages[saved.stage] ?? refuseCheckpoint('it is in a stage that the model does not have');
  if (!isSameFrame(saved.signature, state.signature))
    refuseCheckpoint('its checkpoint has other particles or units than this version of Talus gives the model');
  const isOwn = saved.build === state.build;
  if (!isOwn) await state.prepare();
  const [slots, births] = ['particles', 'births'].map((name) => saved.buffers[name]?.length ?? 0);
  if (state.population.grows) await state.makeRoomForParticles(slots, births);
  state.enter(stage);
  await state.chooseStepper();

  const { material, grid } = lastingBuffers(state);
  // Other kernels may read the grid's buffers otherwise, and the box around the material grows with the end time.
  const keepsGrid = isOwn && saved.end === problem.model.time.end;
  if (keepsGrid) state.makeRoom(saved.buffers.blocks?.length ?? 1);
  const kept = Object.entries(saved.buffers).filter(([name]) => !saved.gridBuffers.includes(name));
  checkNothingIsLost(engine, device, material, Object.fromEntries(kept));
  const missing = await restoreBuffers(engine, device, material, saved.buffers);
  if (keepsGrid) await restoreBuffers(engine, device, grid, saved.buffers);
  await clock.refresh();
  if (!keepsGrid) clock.set({ blockCount: 0, regrid: 1 });
  // A particle that was born during the run has no starting value.
  if (missing.length > 0 && slots > problem.particles.count) refuseCheckpoint(`its checkpoint lacks "${missing[0]}"`);
  return missing;
}
