import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { landslide, type LandslideSetup } from '../../model/examples/landslide.ts';
import { discretise, type Problem } from '../../model/problem/problem.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import type { TerrainShapeInput } from '../../model/schema/terrain.ts';
import { packRaster } from '../../model/terrain/packing.ts';
import { type Extent, layoutOver, type PlanFunction, rasterOf } from '../../model/terrain/raster.ts';
import { rectangle } from '../../model/terrain/region.ts';
import { hasSharedData, SHARED_DATA } from '../main/support.ts';

export const noGdal = !process.env.CI && spawnSync('gdalinfo', ['--version']).status !== 0;
export const noData = !process.env.CI && !hasSharedData;
export const shared = (name: string): string => join(SHARED_DATA, 'terrain', name);
export const gdal = (tool: string, ...words: string[]): string => execFileSync(tool, words, { encoding: 'utf8' });

/** 200 m by 100 m from (`shift`, `shift`), with heights given from that corner. */
export const surveyOf = (height: PlanFunction, cellSize = 2, shift = 0) => ({
  raster: packRaster(
    rasterOf(layoutOver([shift, shift, shift + 200, shift + 100], 200 / cellSize, 100 / cellSize), (x, y) =>
      height(x - shift, y - shift),
    ),
  ),
});

export const incline: PlanFunction = (x) => 100 - x / 2;

export const layer = (extent: Extent, depth: number, placement: 'cut' | 'onTop' = 'cut'): TerrainShapeInput => ({
  type: 'layer',
  outline: { polygons: [rectangle(extent)] },
  depth,
  placement,
});

export const slideOn = (survey: object, source: TerrainShapeInput, rest: Partial<LandslideSetup> = {}): ModelInput =>
  landslide({ terrain: { surface: { type: 'survey', ...survey } }, source, cellSize: 4, ...rest });

export const problemOf = (input: ModelInput): Problem => discretise(parseModel(input));
export const sum = (values: Iterable<number>): number => [...values].reduce((total, value) => total + value, 0);
