/** What a new entry in one of the model's lists starts as. */
import { MODEL_SCHEMA, type Schema, typeOf } from '../../analysis/display/formSchema.ts';
import { type Fields, fieldsOf, itemsOf, valueAt } from '../../analysis/display/values.ts';
import { isTerrainShape } from '../../model/schema/terrain.ts';
import { seed, seedItem, type Surroundings } from '../forms/seed.ts';
import type { Preview } from '../preview/preview.ts';
import { placePoint, placeSurroundings, placeWall } from './placing.ts';

/** Its empty values show as missing, since they depend on the site. */
const ERODIBLE_LAYER = { name: 'erodible layer', shape: { type: 'layer', outline: {} }, entrainmentSpeed: '' };

const MEMBRANE_NOTES: Record<string, string> = {
  rectangle: 'A flat sheet, whose edges can be clamped.',
  disc: 'A round sheet, such as a drumhead.',
  sphere: 'A closed skin, which can hold a fluid.',
  mesh: 'The triangles of an STL file, open or closed.',
};

const artificialViscosity = { type: 'bulk' };
/** The parts that make each kind of material, without their constants. */
const BLANK_MATERIALS: Record<string, Fields> = {
  solid: { elasticity: { type: 'linear' } },
  liquid: { equationOfState: { type: 'weaklyCompressible' }, viscosity: { type: 'newtonian' }, artificialViscosity },
  gas: { equationOfState: { type: 'idealGas' }, artificialViscosity },
  explosive: { equationOfState: { type: 'jwl' }, burn: { type: 'programmed' }, artificialViscosity },
};

/** One way to add to a list. */
export interface Addition {
  title?: string;
  note?: string;
  make(): unknown;
}

function bodyAdditions(item: Schema, fresh: Fields, surroundings: Surroundings, preview?: Preview): Addition[] {
  const { terrain, materials, space } = fieldsOf(surroundings.root);
  const shapes = item.properties?.shape.oneOf ?? [];
  const membranes = Object.keys(MEMBRANE_NOTES)
    .flatMap((type) => shapes.filter((variant) => (space ?? '3d') === '3d' && typeOf(variant) === type))
    .map((variant): Addition => ({
      title: `Membrane on a ${variant.title?.toLowerCase()}`,
      note: MEMBRANE_NOTES[typeOf(variant)],
      make: () => ({
        name: 'membrane',
        material: itemsOf(materials)
          .map(fieldsOf)
          .find(({ elasticity }) => elasticity)?.name,
        shape: seed(variant, surroundings),
        membrane: seed(item.properties?.membrane ?? {}, surroundings),
      }),
    }));
  const solids = shapes
    .filter((variant) => !['rectangle', 'disc'].includes(typeOf(variant)))
    .filter((variant) => terrain ?? !isTerrainShape({ type: typeOf(variant) }))
    .map((variant): Addition => ({
      title: variant.title,
      note: variant.description,
      make: () => ({ ...fresh, shape: seed(variant, surroundings) }),
    }));
  const fluid = itemsOf(materials)
    .map(fieldsOf)
    .find(({ elasticity, burn }) => !elasticity && !burn);
  const around: Addition = {
    title: 'Surrounding fluid',
    note: 'Air or water that fills what the other bodies leave of a box.',
    make: () => ({
      name: 'surroundings',
      material: fluid?.name,
      shape: placeSurroundings(preview) ?? fresh.shape,
      surrounding: true,
    }),
  };
  const erodible: Addition = {
    title: 'Erodible layer',
    note: 'Ground that lies still until the slide takes it up.',
    make: () => ({ ...fresh, ...ERODIBLE_LAYER }),
  };
  return [...solids, ...membranes, around, ...(terrain ? [erodible] : [])];
}

/** The ways to add to one list: one for each alternative of its entries, or of their main part. */
export function waysToAdd(list: string, surroundings: Surroundings, preview?: Preview): Addition[] {
  const item: Schema = MODEL_SCHEMA.properties?.[list]?.items ?? {};
  const [items, bodies, materials] = [list, 'bodies', 'materials'].map((key) =>
    itemsOf(valueAt(surroundings.root, [key])).map(fieldsOf),
  );
  const fresh = (schema = item): Fields => fieldsOf(seedItem(schema, items, surroundings));
  switch (list) {
    case 'materials':
      return Object.entries(BLANK_MATERIALS).map(([name, parts]) => ({
        title: `Blank ${name}`,
        make: () => ({ name, ...parts }),
      }));
    case 'bodies':
      return bodyAdditions(item, fresh(), surroundings, preview);
    case 'walls':
      return [{ title: item.title, make: () => ({ ...fresh(), ...placeWall(items, preview) }) }];
    case 'detonations': {
      const charge = bodies.findIndex((body) => materials.some(({ name, burn }) => burn && name === body.material));
      return [{ title: item.title, make: () => ({ at: placePoint(preview, charge, true) }) }];
    }
    case 'gauges':
      return [
        {
          title: 'Fixed gauge',
          note: 'Reads whatever material is at a point in space.',
          make: () => ({ name: fresh().name, at: placePoint(preview) }),
        },
        {
          title: 'Gauge on a particle',
          note: 'Moves with the particle of a body that starts nearest to a point.',
          make: () => ({ ...fresh(), at: placePoint(preview, 0) }),
        },
      ];
  }
  if (!item.oneOf) return [{ title: item.title, make: fresh }];
  return item.oneOf.map((variant) => ({ title: variant.title, note: variant.description, make: () => fresh(variant) }));
}
