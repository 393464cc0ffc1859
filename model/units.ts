import { InputError, suggest } from './errors.ts';

/** Powers of mass, length, time, temperature and angle. */
export type Powers = readonly [number, number, number, number, number];

interface DimensionEntry {
  title: string;
  powers: Powers;
  /** The unit of a bare number. */
  si: string;
  /** Units to display in, from small to large. */
  units: readonly string[];
}

const entry = (title: string, powers: Powers, si: string, units = [si]): DimensionEntry => ({
  title,
  powers,
  si,
  units,
});

export const DIMENSIONS = {
  none: entry('plain number', [0, 0, 0, 0, 0], ''),
  length: entry('length', [0, 1, 0, 0, 0], 'm', ['nm', 'µm', 'mm', 'm', 'km']),
  volume: entry('volume', [0, 3, 0, 0, 0], 'm³', ['µm³', 'mm³', 'cm³', 'm³']),
  time: entry('time', [0, 0, 1, 0, 0], 's', ['ns', 'µs', 'ms', 's']),
  rate: entry('rate', [0, 0, -1, 0, 0], '1/s'),
  mass: entry('mass', [1, 0, 0, 0, 0], 'kg', ['µg', 'mg', 'g', 'kg', 't']),
  density: entry('density', [1, -3, 0, 0, 0], 'kg/m³'),
  velocity: entry('velocity', [0, 1, -1, 0, 0], 'm/s', ['µm/s', 'mm/s', 'm/s', 'km/s']),
  acceleration: entry('acceleration', [0, 1, -2, 0, 0], 'm/s²'),
  momentum: entry('momentum', [1, 1, -1, 0, 0], 'N·s', ['µN·s', 'mN·s', 'N·s', 'kN·s', 'MN·s']),
  force: entry('force', [1, 1, -2, 0, 0], 'N', ['µN', 'mN', 'N', 'kN', 'MN', 'GN']),
  stress: entry('stress', [1, -1, -2, 0, 0], 'Pa', ['Pa', 'kPa', 'MPa', 'GPa']),
  viscosity: entry('viscosity', [1, -1, -1, 0, 0], 'Pa·s', ['µPa·s', 'mPa·s', 'Pa·s']),
  impulsePerArea: entry('impulse per area', [1, -1, -1, 0, 0], 'Pa·s', ['Pa·s', 'kPa·s', 'MPa·s']),
  toughness: entry('fracture toughness', [1, -0.5, -2, 0, 0], 'Pa·√m', ['Pa·√m', 'kPa·√m', 'MPa·√m']),
  numberDensity: entry('number per volume', [0, -3, 0, 0, 0], '1/m³'),
  energyPerArea: entry('energy per area', [1, 0, -2, 0, 0], 'J/m²', ['J/m²', 'kJ/m²']),
  energy: entry('energy', [1, 2, -2, 0, 0], 'J', ['nJ', 'µJ', 'mJ', 'J', 'kJ', 'MJ', 'GJ']),
  specificEnergy: entry('specific energy', [0, 2, -2, 0, 0], 'J/kg', ['J/kg', 'kJ/kg', 'MJ/kg']),
  specificHeat: entry('specific heat', [0, 2, -2, -1, 0], 'J/(kg·K)'),
  temperature: entry('temperature', [0, 0, 0, 1, 0], 'K'),
  conductivity: entry('thermal conductivity', [1, 1, -3, -1, 0], 'W/(m·K)'),
  heatFlux: entry('heat flux', [1, 0, -3, 0, 0], 'W/m²', ['W/m²', 'kW/m²', 'MW/m²']),
  heatTransfer: entry('heat transfer coefficient', [1, 0, -3, -1, 0], 'W/(m²·K)'),
  expansion: entry('thermal expansion', [0, 0, 0, -1, 0], '1/K'),
  angle: entry('angle', [0, 0, 0, 0, 1], 'rad', ['deg']),
} as const;

export type Dimension = keyof typeof DIMENSIONS;

interface Unit {
  factor: number;
  powers: Powers;
}

const of = (dimension: Dimension, factor = 1): Unit => ({ factor, powers: DIMENSIONS[dimension].powers });

const PREFIXES = { p: 1e-12, n: 1e-9, µ: 1e-6, μ: 1e-6, u: 1e-6, m: 1e-3, c: 1e-2, '': 1, k: 1e3, M: 1e6, G: 1e9 };
const PREFIXED: Record<string, Unit> = {
  m: of('length'),
  g: of('mass', 1e-3),
  s: of('time'),
  N: of('force'),
  Pa: of('stress'),
  bar: of('stress', 1e5),
  J: of('energy'),
  W: { factor: 1, powers: [1, 2, -3, 0, 0] },
  Hz: of('rate'),
};
const POUND_FORCE = 4.4482216152605;
const UNITS = new Map<string, Unit>([
  ...Object.entries(PREFIXED).flatMap(([name, { factor, powers }]) =>
    Object.entries(PREFIXES).map(([prefix, size]): [string, Unit] => [
      prefix + name,
      { factor: factor * size, powers },
    ]),
  ),
  ...Object.entries({
    '1': of('none'),
    '%': of('none', 0.01),
    '√m': { factor: 1, powers: [0, 0.5, 0, 0, 0] as Powers },
    t: of('mass', 1e3),
    min: of('time', 60),
    h: of('time', 3600),
    K: of('temperature'),
    rad: of('angle'),
    deg: of('angle', Math.PI / 180),
    '°': of('angle', Math.PI / 180),
    atm: of('stress', 101325),
    in: of('length', 0.0254),
    ft: of('length', 0.3048),
    lb: of('mass', 0.45359237),
    lbf: of('force', POUND_FORCE),
    psi: of('stress', POUND_FORCE / 0.0254 ** 2),
    ksi: of('stress', (1e3 * POUND_FORCE) / 0.0254 ** 2),
  }),
]);

/** Scales whose zero is not absolute zero, as [factor, offset]: kelvin = factor × value + offset. */
const CELSIUS = [1, 273.15];
const FAHRENHEIT = [5 / 9, (459.67 * 5) / 9];
const TEMPERATURE_SCALES = new Map(
  Object.entries({ '°C': CELSIUS, degC: CELSIUS, '°F': FAHRENHEIT, degF: FAHRENHEIT }),
);

/** The SI size of a unit word such as `mm`, if it is one. */
export const unitFactor = (word: string): number | undefined => UNITS.get(word)?.factor;

/** Reads products and quotients of units. Everything after a slash divides, so `J/kg K` is `J/(kg·K)`. */
function parseUnit(text: string): Unit {
  const plain = text
    .replace(/⁻/g, '-')
    .replace(/√/g, ' √')
    .replace(/[¹²³]/g, (digit) => String('¹²³'.indexOf(digit) + 1));
  const powers = [0, 0, 0, 0, 0];
  let factor = 1;
  plain.split('/').forEach((part, position) => {
    for (const term of part.split(/[\s·*()]+/).filter(Boolean)) {
      const [, word = term, exponent = '1'] = /^(\D+?)(?:\^?(-?\d+(?:\.\d+)?))?$/.exec(term) ?? [];
      // Per degree, only the size of a scale's degree matters.
      const [degree] = (position > 0 && TEMPERATURE_SCALES.get(word)) || [];
      const unit = degree ? of('temperature', degree) : UNITS.get(word);
      if (!unit) {
        const [, scale] = /^(?:[°o]|deg)?([CF])(?:elsius|ahrenheit)?$/i.exec(word.normalize('NFKC')) ?? [];
        if (scale && !TEMPERATURE_SCALES.has(word)) {
          const letter = scale.toUpperCase();
          throw new InputError(`"${word}" is not a unit. For a temperature, write °${letter} or deg${letter}.`);
        }
        const hint = suggest(word, [...UNITS.keys()]);
        throw new InputError(`"${word}" is not a unit.${hint.startsWith('Did') ? ` ${hint}` : ''}`);
      }
      const power = Number(exponent) * (position === 0 ? 1 : -1);
      factor *= unit.factor ** power;
      unit.powers.forEach((value, i) => (powers[i] += value * power));
    }
  });
  return { factor, powers: powers as unknown as Powers };
}

/** [factor, offset] that take a value in `unit` to SI. */
function conversion(unit: string, dimension: Dimension): readonly number[] {
  if (unit === '') return [1, 0];
  const scale = TEMPERATURE_SCALES.get(unit);
  const { factor, powers } = scale ? of('temperature') : parseUnit(unit);
  const wanted = DIMENSIONS[dimension];
  if (powers.some((power, i) => power !== wanted.powers[i])) {
    throw new InputError(
      dimension === 'none'
        ? `This is a plain number. Remove the unit "${unit}".`
        : `"${unit}" is not a unit of ${wanted.title}. Use, for example, ${wanted.units.slice(-3).join(', ')}.`,
    );
  }
  return scale ?? [factor, 0];
}

const QUANTITY = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[ed][+-]?\d+)?)\s*((?:[^\d.,\s]|1\s*\/).*)?$/i;

/** An operator where a unit would start, a sum, or a function's call. No unit has any of them. */
const looksLikeFormula = (text: string): boolean =>
  /^[*^+]|^[-/]\s*[\d.]|[\w)]\s*\+\s*[\w(]|[<>]/.test(text) ||
  [...text.matchAll(/([a-z]\w*)\(/gi)].some(([, name]) => !UNITS.has(name) || name === 'min') ||
  /^\(-?[\d.]+\s*[-*^]|\b(pi|[xyzXYZ])\b/.test(text);

/** Reads `"25.4 mm"`, `"25,4 mm"` or a bare number, and returns it in SI. */
export function parseQuantity(value: number | string, dimension: Dimension): number {
  if (typeof value === 'number') return value;
  const match = QUANTITY.exec(value.replace(/−/g, '-').trim());
  if (looksLikeFormula(match ? (match[2] ?? '') : value)) {
    throw new InputError(`"${value}" is a formula, and this field takes none. Give its value as one number.`);
  }
  if (!match) {
    const example = `2.5 ${DIMENSIONS[dimension].units.at(-1)}`.trim();
    throw new InputError(`"${value}" is not a ${DIMENSIONS[dimension].title}. Write it like "${example}".`);
  }
  const [, digits, unit = ''] = match;
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    const readings = `${digits.replace(',', '.')} or ${digits.replace(',', '')}`;
    throw new InputError(`"${digits}" could mean ${readings}. Write one of those.`);
  }
  const [factor, offset] = conversion(unit, dimension);
  const result = Number(digits.replace(',', '.').replace(/d/i, 'e')) * factor + offset;
  if (!Number.isFinite(result)) throw new InputError(`"${value}" is too large. Check its exponent.`);
  // 25.4 × 0.001 is not the nearest double to 0.0254; one digit less than full precision is.
  return factor === 1 ? result : Number(result.toPrecision(15));
}

/** The dimension that a quantity's unit has, or `none` if it has none that is known. */
export function dimensionOf(value: number | string): Dimension {
  const unit = QUANTITY.exec(String(value).trim())?.[2] ?? '';
  const { powers } = TEMPERATURE_SCALES.has(unit) ? of('temperature') : parseUnit(unit);
  const all = Object.keys(DIMENSIONS) as Dimension[];
  return all.find((dimension) => String(DIMENSIONS[dimension].powers) === String(powers)) ?? 'none';
}

/** An SI value expressed in `unit`. */
export function convertTo(value: number, dimension: Dimension, unit: string): number {
  const [factor, offset] = conversion(unit, dimension);
  return (value - offset) / factor;
}

/** The display unit that suits values of this size. */
export function bestUnit(magnitude: number, dimension: Dimension): string {
  const { units, si } = DIMENSIONS[dimension];
  if (magnitude === 0 && units.includes(si)) return si;
  // From a tenth upward: "0.76 mm" reads better than "760 µm", but "0.19 km/s" worse than "190 m/s".
  const fits = (unit: string): boolean =>
    Math.abs(convertTo(magnitude, dimension, unit)) >= (dimension === 'length' && unit !== 'km' ? 0.1 : 1);
  return units.findLast(fits) ?? units[0];
}

export function formatNumber(value: number, digits = 4): string {
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential().replace('e+', 'e') : String(rounded);
}

/** An SI value as text that `parseQuantity` reads back. */
export function formatQuantity(
  value: number,
  dimension: Dimension,
  unit = bestUnit(value, dimension),
  digits = 4,
): string {
  return `${formatNumber(convertTo(value, dimension, unit), digits)} ${unit}`.trim();
}

/** From a kilometre up, a coordinate is one of a survey: in metres, as maps give it, and to a tenth of one. */
const formatCoordinate = (value: number): string =>
  Math.abs(value) >= 1000 && Math.abs(value) < 1e8 ? `${Number(value.toFixed(1))} m` : formatQuantity(value, 'length');

export const formatPoint = (point: readonly number[]): string => `(${point.map(formatCoordinate).join(', ')})`;
