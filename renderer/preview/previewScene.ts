import { greatest } from 'd3-array';
import { longestSide } from '../../analysis/display/camera.ts';
import { boundsOfGround } from '../../analysis/display/ground.ts';
import { axisGuides, boxEdges, gridGuides, surroundingsOf, wallGuides } from '../../analysis/display/guides.ts';
import { paled, type Palette, seriesColour } from '../../analysis/display/palette.ts';
import { type Guide, type Mark, OVERLAP, type Scene } from '../../analysis/display/scene.ts';
import { drapedGuides } from '../../analysis/display/terrainOutlines.ts';
import { samePath } from '../../analysis/display/values.ts';
import type { Path } from '../../model/errors.ts';
import type { Lifetime } from '../../model/schema/presence.ts';
import type { Dimension } from '../../model/units.ts';
import { norm, scale, type Vector } from '../../model/vector.ts';
import type { Place } from './places.ts';
import type { Preview } from './preview.ts';
import type { ModelSymbol } from './symbols.ts';
import type { ThermalSurface } from './thermalSurfaces.ts';

export interface PreviewOptions {
  palette: Palette;
  format(value: number, dimension: Dimension, digits?: number): string;
  selection?: Path;
  /** Bodies, by index. */
  hidden: ReadonlySet<number>;
  revolves?: boolean;
  layers: { grid: boolean; walls: boolean; loads: boolean; gauges: boolean; surroundings: boolean };
}

function marksOf(symbol: ModelSymbol, colour: string, format: PreviewOptions['format']): Mark[] {
  const { path, title, dimension, pushes } = symbol;
  const samples = symbol.samples.filter(({ value }) => Number.isFinite(norm(value)));
  const strongest = greatest(samples, ({ value }) => norm(value));
  if (!strongest) return [];
  const most = norm(strongest.value);
  const varies = samples.some(({ value }) => norm(value) < most * (1 - 1e-9));
  const amount =
    most === 0 && dimension === 'velocity'
      ? 'held'
      : `${varies ? 'up to about ' : ''}${format(most, dimension, varies ? 3 : 4)}`;
  return samples.map((sample): Mark => {
    const label = sample === strongest ? [title, amount].filter(Boolean).join(': ') : undefined;
    const mark = { at: sample.at, colour, path, label, inCorner: path.length === 0 };
    if (most === 0) return { ...mark, kind: 'support' };
    return { ...mark, kind: pushes ? 'push' : 'arrow', direction: scale(sample.value, 1 / most) };
  });
}

function calloutOf(surface: ThermalSurface, colour: string, format: PreviewOptions['format']): Mark {
  const { path, title, amounts, at, outward } = surface;
  const values = amounts.map(
    ({ prefix, dimension, min, max }) =>
      prefix + [...new Set([min, max].map((value) => format(value, dimension)))].join(' to '),
  );
  return { kind: 'callout', at, direction: outward, colour, path, label: title, detail: values.join(', ') };
}

const edgeMarks = (points: Vector[], colour: string, path?: Path): Mark[] =>
  points.flatMap((at, i): Mark[] => (i % 2 ? [] : [{ kind: 'edge', at, to: points[i + 1], colour, path }]));

/** With more of one kind than this, only the selected one is named. */
const MOST_LABELS = 8;

function placeMarks(place: Place, colour: string, named: boolean, format: PreviewOptions['format']): Mark[] {
  const { path, kind, title, amount, at, edges = [] } = place;
  const label = !named ? undefined : amount ? `${title}: ${format(amount.value, amount.dimension)}` : title;
  if (kind !== 'region') return [{ kind, at, colour, path, label }];
  return [...edgeMarks(edges, colour, path), { kind: 'edge', at, to: at, colour, path, label }];
}

export function previewScene(preview: Preview, options: PreviewOptions): Scene {
  const { palette, format, selection, hidden, layers, revolves } = options;
  // While a stage is selected, only the bodies that it has are shown.
  const stage = selection?.[0] === 'stages' ? selection[1] : undefined;
  const isAbsent = ({ first, end }: Lifetime): boolean => typeof stage === 'number' && (stage < first || stage >= end);
  const { bounds, walls, grid, dimensions, vertical, ground } = preview;
  const isSelected = (path: Path): boolean => path.length > 0 && samePath(path, selection ?? []);
  const colourOf = (path: Path, usual: string): string => (isSelected(path) ? palette.selection : usual);
  const space = surroundingsOf(bounds, walls, preview);
  const guides = axisGuides(space, preview, palette.text);
  const outline = (points: Guide['points'], colour: string, path: Path): number =>
    guides.push({ kind: 'lines', points, colour, opacity: 1, path });

  const surfaces = layers.loads ? preview.thermalSurfaces : [];
  for (const { triangles, type, path } of surfaces) {
    const [colour, opacity] = [colourOf(path, palette[type]), dimensions === 3 ? 0.75 : 1];
    guides.push({ kind: 'triangles', points: triangles, colour, opacity, path });
  }
  const callouts = surfaces
    .filter(({ path }) => surfaces.length <= MOST_LABELS || isSelected(path))
    .map((surface) => calloutOf(surface, colourOf(surface.path, palette[surface.type]), format));

  if (layers.walls) guides.push(...wallGuides(walls, space, preview, (path) => colourOf(path, palette.wall)));
  if (layers.loads) {
    for (const { points, path, role } of preview.outlines) outline(points, colourOf(path, palette[role]), path);
  }
  const showsWholeGrid = grid && isSelected(['grid']);
  if (ground) guides.push(...drapedGuides(preview.terrainOutlines, ground, palette));
  // On terrain, a level floor of cells would lie under the ground or over it.
  if (grid && ((layers.grid && !ground) || showsWholeGrid)) {
    guides.push(...gridGuides(grid, space, dimensions, vertical, colourOf(['grid'], palette.grid)));
  }
  if (showsWholeGrid) outline(boxEdges(grid), palette.selection, ['grid']);
  preview.bodies.forEach((body, index) => {
    if (!body.isSurroundings || layers.surroundings) return;
    outline(boxEdges(body.bounds), seriesColour(palette, index), ['bodies', index]);
  });

  // The box of the selected body lies over everything, since the body may be inside another.
  const box = preview.bodies.flatMap((body, index) => (isSelected(['bodies', index]) ? boxEdges(body.bounds) : []));
  const places = preview.places.flatMap((place) => {
    const { path, kind } = place;
    if (!isSelected(path) && !layers[kind === 'gauge' ? 'gauges' : 'loads']) return [];
    const few = preview.places.filter((other) => other.kind === kind).length <= MOST_LABELS;
    const named = isSelected(path) || (few && (kind !== 'region' || place.amount !== undefined));
    return placeMarks(place, colourOf(path, kind === 'burst' ? palette.load : palette.text), named, format);
  });
  const symbols = (layers.loads ? preview.symbols : []).flatMap((symbol) =>
    marksOf(symbol, symbol.role === 'load' ? colourOf(symbol.path, palette.load) : palette.text, format),
  );

  // Walls far from the material would shrink it to a dot. Only the marks of loads need room above it.
  const near = longestSide(space) < 4 * longestSide(bounds);
  const loaded = [...preview.symbols, ...preview.thermalSurfaces].some(({ path }) => path[0] === 'loads');
  const top = loaded ? space.max : (space.max.with(vertical, bounds.max[vertical]) as Vector);
  return {
    particles: preview,
    fields: { size: preview.size },
    bodies: preview.bodies.map(({ spacing, isSurroundings }, index) => ({
      colour: isSurroundings ? paled(palette, seriesColour(palette, index)) : seriesColour(palette, index),
      // In the plane, the gaps between particles let the cells show.
      diameter:
        hidden.has(index) || isAbsent(preview.bodies[index].lifetime) || (isSurroundings && !layers.surroundings)
          ? 0
          : spacing * (dimensions === 2 && !revolves ? 1 : OVERLAP),
    })),
    framing: ground ? boundsOfGround(ground) : near ? { min: space.min, max: top } : bounds,
    guides,
    marks: [...edgeMarks(box, palette.selection), ...symbols, ...places, ...callouts],
    caption: [],
  };
}
