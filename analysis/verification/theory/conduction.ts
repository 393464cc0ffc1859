/** Closed forms for heat conduction. */

/** By the series whose terms are all positive, so that none cancel. */
export function erf(x: number): number {
  if (Math.abs(x) > 6) return Math.sign(x);
  let sum = 0;
  for (let [n, term] = [0, x]; Math.abs(term) > 1e-17 * Math.abs(sum); term *= (2 * x * x) / (2 * ++n + 1)) sum += term;
  return (2 / Math.sqrt(Math.PI)) * Math.exp(-x * x) * sum;
}

const TERMS = 200;

/**
 * A ball of radius 1 starts at temperature 1, and its surface is held at 0. Gives the temperature at `radius`, and the mean
 * temperature inside that radius, at the Fourier number `time`.
 */
export function coolingBall(radius: number, time: number): { temperature: number; mean: number } {
  const result = { temperature: 0, mean: 0 };
  for (let n = 1; n <= TERMS; n++) {
    const [amplitude, z] = [2 * (-1) ** (n + 1) * Math.exp(-((n * Math.PI) ** 2) * time), n * Math.PI * radius];
    result.temperature += (amplitude * Math.sin(z)) / z;
    result.mean += (3 * amplitude * (Math.sin(z) - z * Math.cos(z))) / z ** 3;
  }
  return result;
}
