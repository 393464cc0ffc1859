// The faces of the grid. `BOUNDARIES` gives each one's kind, from `BOUNDARY_KINDS` in core/boundaries.ts.
import package::generated::buffers::settings;
import package::generated::model::{BOUNDARIES, DIMENSIONS, OPEN, PERIODIC};

// Faces are numbered -x, +x, -y, +y, -z, +z.
const FACES = 2 * DIMENSIONS;

// Along the face's axis, the direction into the grid.
fn inward(face: i32) -> i32 {
  return 1 - 2 * (face % 2);
}

fn facePosition(face: i32) -> i32 {
  return select(settings.low, settings.high, face % 2 == 1)[face / 2];
}

// How many cells inside a face a node is.
fn depthOf(coordinate: vec3i, face: i32) -> i32 {
  return (coordinate[face / 2] - facePosition(face)) * inward(face);
}

fn distanceInside(position: vec3f, face: i32) -> f32 {
  return (position[face / 2] - f32(facePosition(face))) * f32(inward(face));
}

// How far to move a particle so that it is behind no closed face.
fn wayBackInside(position: vec3f) -> vec3f {
  var way = vec3f(0.0);
  for (var face = 0; face < FACES; face++) {
    if BOUNDARIES[face] != OPEN {
      way[face / 2] += max(-distanceInside(position, face), 0.0) * f32(inward(face));
    }
  }
  return way;
}

// Written so that a position that is not a number is outside.
fn isInside(position: vec3f) -> bool {
  var inside = true;
  for (var face = 0; face < FACES; face++) {
    inside = inside && distanceInside(position, face) > select(-1e-2, -1e9, PERIODIC[face / 2]);
  }
  return inside;
}
