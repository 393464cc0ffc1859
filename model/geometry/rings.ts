/**
 * About an axis a particle is a ring, and about a centre a shell. Its section is what it covers of the model's plane or
 * line: an area or a length. In a flat space the section and the volume are the same number.
 */

/** The circumference of the ring, or the area of the shell. */
export const girthAt = (radius: number, hoopAxes: number): number =>
  hoopAxes === 0 ? 1 : 2 * hoopAxes * Math.PI * radius ** hoopAxes;

/** Exact, for a section whose middle is at `radius`. */
export function volumeOfSection(section: number, radius: number, hoopAxes: number): number {
  return section * girthAt(radius, hoopAxes) + (hoopAxes === 2 ? (Math.PI / 3) * section ** 3 : 0);
}

/** The inverse of `volumeOfSection`. */
export function sectionOfVolume(volume: number, radius: number, hoopAxes: number): number {
  const thin = volume / girthAt(radius, hoopAxes);
  // The real root of w³ + 12 r² w = 3 V / π, in a form that keeps its digits where the shell is thin.
  return hoopAxes === 2 ? 4 * radius * Math.sinh(Math.asinh((3 * thin) / (4 * radius)) / 3) : thin;
}
