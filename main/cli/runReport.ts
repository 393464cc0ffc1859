/** A run as `run` and `info` print it. */
import { meanError } from '../../analysis/measures/measures.ts';
import type { EngineInfo } from '../../model/run.ts';
import { formatQuantity } from '../../model/units.ts';
import type { RunSummary } from '../api/contract.ts';
import { counted, formatCount, formatDuration, formatPercent, measureLines } from './output.ts';

export function describeEngine({ kind, device, software, threads, instructions }: EngineInfo): string {
  const notes = [device, software && 'a software adapter', instructions, threads && counted(threads, 'thread')];
  return `${kind.toUpperCase()} engine (${notes.filter(Boolean).join(', ')})`;
}

/** Users' scripts rely on these keys. */
export function runJson({ id, status, engine, particles, progress, measures, ...run }: RunSummary): object {
  return {
    status,
    engine: engine?.kind,
    particles,
    particlesAtEnd: progress?.particles,
    particlesLost: progress?.particlesLost ?? 0,
    steps: progress?.steps ?? 0,
    time: progress?.time ?? 0,
    solveSeconds: progress?.solveSeconds ?? 0,
    energy: progress?.energy,
    energyError: progress?.energyError,
    measures: Object.fromEntries(measures.map(({ name, value }) => [name, value])),
    meanError: meanError(measures),
    device: engine?.device,
    software: engine?.software,
    run: id,
    frames: run.frameTimes.length,
    endTime: run.endTime,
    checkpointTime: run.checkpointTime,
    warnings: run.warnings,
    error: run.error,
  };
}

export function runLines({ id, status, particles = 0, progress, measures, frameTimes }: RunSummary): string[] {
  if (!progress) return [`Run ${id} ${status}, with no step taken.`];
  const { time, steps, solveSeconds, particlesLost, energy, energyError } = progress;
  const [kinetic, internal] = [energy.kinetic, energy.internal].map((value) => formatQuantity(value ?? NaN, 'energy'));
  const lines = [
    `Run ${id} ${status} at ${formatQuantity(time, 'time')}: ${counted(particles, 'particle')}, ` +
      `${counted(steps, 'step')} in ${formatDuration(solveSeconds)}, ${counted(frameTimes.length, 'frame')}.`,
  ];
  // The step in which a run broke down has no energy to tell.
  if (typeof energyError === 'number' && Number.isFinite(energyError)) {
    lines.push(`Energy: ${kinetic} kinetic, ${internal} internal; error in the total ${formatPercent(energyError)}.`);
  }
  if (progress.particles !== undefined) lines.push(`Particles at the end: ${formatCount(progress.particles)}.`);
  if (particlesLost > 0) lines.push(`Particles lost through open faces of the grid: ${formatCount(particlesLost)}.`);
  if (measures.length === 0) return lines;
  const caveat = status === 'completed' ? [] : [`At the last frame, ${formatQuantity(frameTimes.at(-1)!, 'time')}:`];
  return [...lines, '', ...caveat, ...measureLines(measures, meanError(measures))];
}
