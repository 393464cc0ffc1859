import { computed, type ComputedRef } from 'vue';
import { type Issue, ModelError } from '../../model/errors.ts';
import type { TerrainShape } from '../../model/schema/terrain.ts';
import { layerOf, sizeOfLayer, type SourceSize } from '../../model/terrain/layers.ts';
import type { Raster } from '../../model/terrain/raster.ts';
import { tryParse } from '../forms/tryParse.ts';
import { elevationFrom } from '../forms/terrainFrame.ts';
import { type Answers, answersSchema } from './landslideAnswers.ts';

export interface MeasuredSource {
  shape?: TerrainShape;
  size?: SourceSize;
  /** Faults that show only on the terrain. */
  errors: Issue[];
}

function measure(written: unknown, elevation?: Raster): MeasuredSource {
  const shape = tryParse(answersSchema.shape.source, written).value;
  if (!shape || !elevation) return { shape, errors: [] };
  try {
    const size = sizeOfLayer(layerOf(shape, elevation, ['source']));
    const message = 'It holds no ground. Move it onto the terrain, or check that "Before" lies above "After".';
    return size.volume > 0 ? { shape, size, errors: [] } : { shape, errors: [{ path: ['source'], message }] };
  } catch (error) {
    if (error instanceof ModelError) return { shape, errors: error.issues };
    throw error;
  }
}

/** The terrain's heights and the source's size. Each is worked out again only when its own answers change. */
export function useSource(answers: () => Answers): {
  elevation: ComputedRef<Raster | undefined>;
  source: ComputedRef<MeasuredSource>;
} {
  const [surface, written] = [computed(() => answers().terrain.surface), computed(() => answers().source)];
  const elevation = computed(() => elevationFrom(surface.value));
  return { elevation, source: computed(() => measure(written.value, elevation.value)) };
}
