import { bestUnit, convertTo, type Dimension, DIMENSIONS, formatNumber } from '../../model/units.ts';

interface UnitSystem {
  title: string;
  /** A dimension that is not listed takes the unit that suits the value. */
  units: Partial<Record<Dimension, string>>;
}

const SI = Object.fromEntries(Object.entries(DIMENSIONS).map(([dimension, { si }]) => [dimension, si]));

export const UNIT_SYSTEMS = {
  automatic: { title: 'Automatic', units: {} },
  celsius: { title: 'Automatic, °C', units: { temperature: '°C' } },
  si: { title: 'm, s, Pa', units: { ...SI, angle: 'deg' } },
  impact: {
    title: 'mm, µs, MPa',
    units: {
      length: 'mm',
      volume: 'mm³',
      time: 'µs',
      stress: 'MPa',
      velocity: 'm/s',
      mass: 'g',
      force: 'kN',
      temperature: '°C',
    },
  },
  geotechnical: {
    title: 'm, s, kPa',
    units: {
      length: 'm',
      volume: 'm³',
      time: 's',
      stress: 'kPa',
      velocity: 'm/s',
      mass: 't',
      force: 'kN',
      temperature: '°C',
    },
  },
  customary: {
    title: 'in, lb, psi',
    units: {
      length: 'in',
      volume: 'in³',
      stress: 'psi',
      velocity: 'ft/s',
      acceleration: 'ft/s²',
      mass: 'lb',
      density: 'lb/in³',
      force: 'lbf',
      momentum: 'lbf·s',
      energy: 'ft·lbf',
      temperature: '°F',
    },
  },
} satisfies Record<string, UnitSystem>;
export type UnitSystemName = keyof typeof UNIT_SYSTEMS;

/** A unit to show values in. */
export interface DisplayUnit {
  symbol: string;
  fromSi(value: number): number;
  toSi(value: number): number;
  format(value: number, digits?: number): string;
  /** The title of an axis, a legend or a column. */
  label(title: string): string;
}

export const fixedUnit = (system: UnitSystemName, dimension: Dimension): string | undefined =>
  (UNIT_SYSTEMS[system] as UnitSystem).units[dimension];

export function displayUnit(system: UnitSystemName, dimension: Dimension, magnitude: number): DisplayUnit {
  const symbol = fixedUnit(system, dimension) ?? bestUnit(Number.isFinite(magnitude) ? magnitude : 0, dimension);
  const offset = convertTo(0, dimension, symbol);
  const factor = convertTo(1, dimension, symbol) - offset;
  const fromSi = (value: number): number => offset + factor * value;
  // Near the zero of a temperature scale, significant digits would show round-off: "-6.1e-6 °C".
  const rounded = (value: number): number => (offset ? Number(value.toFixed(4)) : value);
  return {
    symbol,
    fromSi,
    toSi: (value) => (value - offset) / factor,
    format: (value, digits) => `${formatNumber(rounded(fromSi(value)), digits)} ${symbol}`.trim(),
    label: (title) => (symbol ? `${title} (${symbol})` : title),
  };
}

/** The greatest size among finite values, to choose one unit for all of them. */
export function magnitudeOf(values: Iterable<number>): number {
  let most = 0;
  for (const value of values) if (Number.isFinite(value)) most = Math.max(most, Math.abs(value));
  return most;
}
