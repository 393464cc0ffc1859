import { solidOf } from '../../model/geometry/solid.ts';
import { makeParticles } from '../../model/problem/particles.ts';
import { dimensionsOf, type Model, type ModelInput } from '../../model/schema/model.ts';
import { parseModel } from '../../model/schema/parse.ts';
import { add, boundsOf, dot, norm, scale, vectorAt } from '../../model/vector.ts';
import { visibleParticles } from '../preview/visibleParticles.ts';
import { longestSide, normalised, openingView, project, toPixel, towardViewer } from '../viewer/camera.ts';
import { flattened, OVERLAP } from '../viewer/scene.ts';
import { type Dot, THUMBNAIL } from './thumbnail.ts';

const PARTICLES_ACROSS = 44;

/** With few enough particles to be quick, whatever the model's own resolution. */
function coarsened(model: Model): Model {
  const dimensions = dimensionsOf(model);
  const boxes = model.bodies.flatMap(({ shape }) =>
    shape.type === 'particles' ? [] : solidOf(shape, dimensions, []).bounds,
  );
  if (boxes.length === 0) return model;
  const size = longestSide(flattened(boundsOf(boxes.flatMap(({ min, max }) => [min, max])), dimensions));
  return {
    ...model,
    bodies: model.bodies.map((body) => ({ ...body, particlesPerCell: 1 })),
    grid: { ...model.grid, cellSize: size / PARTICLES_ACROSS },
  };
}

/** A model's bodies as dots, from back to front. */
export function sketchModel(input: ModelInput): Dot[] {
  const { width, height } = THUMBNAIL;
  const model = coarsened(parseModel(input));
  const filled = { model, ...makeParticles(model) };
  const particles = visibleParticles(filled);
  const { position, normal, body, bounds } = particles;
  const camera = openingView(particles);
  // Fitted to a larger picture and then cropped, since a thumbnail needs no room for axes.
  const projection = { ...project(camera, bounds, width + 10, height + 52), width, height };
  const toward = towardViewer(camera);
  const lamp = normalised(add(add(toward, camera.up), scale(camera.right, -0.7)));
  const rows = [...body.keys()].sort((a, b) => dot(vectorAt(position, a), toward) - dot(vectorAt(position, b), toward));
  return rows.map((row) => {
    const [x, y] = toPixel(projection, vectorAt(position, row));
    const spacing = norm(filled.bodies[body[row]].edges(0)[0]);
    const outward = vectorAt(normal, row);
    const light = norm(outward) > 0 ? 0.7 + 0.3 * dot(normalised(outward), lamp) : 1;
    return { x, y, radius: (spacing * OVERLAP) / 2 / projection.metresPerPixel, body: body[row], light };
  });
}
