import { expect, it } from 'vitest';
import { TIME_AXIS } from '../../analysis/display/historyPlots.ts';
import type { Plot } from '../../analysis/display/plot.ts';
import { plotFigure } from '../../main/report/plots.ts';
import { unitsOf } from '../../main/report/units.ts';

function drawn(y: number[], axis = {}): string {
  const curves = [{ name: 'wall', x: [0, 1, 2], y, colour: 0 }];
  const plot: Plot = { title: 'Force', x: TIME_AXIS, y: { title: 'Force', dimension: 'none', ...axis }, curves };
  return plotFigure({ plot, caption: 'The force' }, unitsOf('si')).source;
}

it('draws values of any size', () => {
  for (let power = -300; power <= 300; power += Math.abs(power) < 40 ? 3 : 65) {
    for (const shape of [
      [0, 1.1, -0.4],
      [1, 1, 1],
      [1, 1 + 4e-16, 1],
      [0, 1, NaN],
      [1, Infinity, 2],
    ]) {
      expect(drawn(shape.map((value) => value * 10 ** power)), `${shape} × 1e${power}`).toContain('<svg role="img"');
    }
  }
});

it('labels round-off with its true size', () => {
  expect(drawn([0, 4e-28, 2e-28])).toContain('>4e-28<');
});

it('says so in place of a plot that cannot be drawn', () => {
  expect(drawn([0, 1, 2], { limits: 'none' })).toMatch(/This plot could not be drawn[^]*The force/);
});
