import { type Measurable, taylorProfile, type TaylorProfile } from '../../model/measures.ts';

/** The radius of a bar against the height above its struck end. */
export interface Silhouette {
  height: number[];
  radius: number[];
}

export interface TaylorOutline {
  initialLength: number;
  initial: Silhouette;
  final: Silhouette;
}

/** The outermost particle in each slice. Like the measures, it goes through particle centres. */
function silhouetteOf(particles: TaylorProfile['current'], spacing: number): Silhouette {
  const widest: TaylorProfile['current'] = [];
  let top = 0;
  for (const particle of particles) {
    const slice = Math.floor(particle.height / spacing);
    if (!(widest[slice]?.radius > particle.radius)) widest[slice] = particle;
    top = Math.max(top, particle.height);
  }
  const side = widest.filter(Boolean);
  // An end that is not flat leaves only inner particles in its last slice, and they are not on the side.
  if (side.length > 2 && side[side.length - 1].radius < side[side.length - 2].radius - spacing / 2) side.pop();
  const [first, last] = [side[0], side[side.length - 1]];
  const points = [{ ...first, radius: 0 }, ...side, { ...last, height: top }, { height: top, radius: 0 }];
  return { height: points.map(({ height }) => height), radius: points.map(({ radius }) => radius) };
}

export function taylorOutline(state: Measurable, body: string): TaylorOutline {
  const { initial, current, initialLength, spacing } = taylorProfile(state, body);
  return { initialLength, initial: silhouetteOf(initial, spacing), final: silhouetteOf(current, spacing) };
}
