/** The root of a function that changes sign between `low` and `high`. */
export function root(f: (x: number) => number, low: number, high: number): number {
  const rising = f(high) > f(low);
  for (let turn = 0; turn < 100; turn++) {
    const middle = (low + high) / 2;
    if (f(middle) > 0 === rising) high = middle;
    else low = middle;
  }
  return low;
}

/** The classical Runge-Kutta method. Each row is x, and then the state there. */
export function integrate(
  slope: (x: number, state: number[]) => number[],
  start: number[],
  [from, to]: [number, number],
  steps = 2000,
): number[][] {
  const h = (to - from) / steps;
  const rows = [[from, ...start]];
  for (let i = 0; i < steps; i++) {
    const [x, ...state] = rows[i];
    const ahead = (share: number, rates: number[]): number[] =>
      slope(
        x + share * h,
        state.map((value, k) => value + share * h * rates[k]),
      );
    const k1 = slope(x, state);
    const k2 = ahead(0.5, k1);
    const k3 = ahead(0.5, k2);
    const k4 = ahead(1, k3);
    rows.push([x + h, ...state.map((value, k) => value + (h / 6) * (k1[k] + 2 * k2[k] + 2 * k3[k] + k4[k]))]);
  }
  return rows;
}

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;
export const greatest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** The standard deviation over the mean. */
export function scatter(values: readonly number[]): number {
  const middle = mean(values);
  return Math.sqrt(mean(values.map((value) => (value / middle - 1) ** 2)));
}
