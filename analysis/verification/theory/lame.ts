/** Lamé's solution for a thick wall under a pressure inside it, at small strain. */

export interface ThickWall {
  inner: number;
  outer: number;
  pressure: number;
  youngsModulus: number;
  poissonsRatio: number;
}

export interface WallState {
  displacement: number;
  radialStress: number;
  hoopStress: number;
}

/** A tube in plane strain has one hoop axis, and a sphere two. */
export function lame(wall: ThickWall, hoopAxes: number, radius: number): WallState {
  const { inner, outer, pressure, youngsModulus, poissonsRatio } = wall;
  const even = pressure / ((outer / inner) ** (hoopAxes + 1) - 1);
  const falling = even * (outer / radius) ** (hoopAxes + 1);
  const [radialStress, hoopStress] = [even - falling, even + falling / hoopAxes];
  const third = hoopAxes === 2 ? hoopStress : poissonsRatio * (radialStress + hoopStress);
  const displacement = (radius * (hoopStress - poissonsRatio * (radialStress + third))) / youngsModulus;
  return { displacement, radialStress, hoopStress };
}
