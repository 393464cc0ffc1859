// Walls lie on the faces of the grid. Fixed and symmetry walls are mirrors: what a wide stencil puts on a ghost node
// behind one is folded back onto the node that it is the image of, which keeps the method's order up to the wall.
import package::generated::model::{DIMENSIONS, GHOST_LAYERS, PERIODIC, WALLS};
import package::state::settings::settings;

// As `WALL_CODES` in host/specialise.ts.
const OPEN = 0u;
const FRICTIONLESS = 1u;
const SYMMETRY = 2u;
const FIXED = 3u;

const LOW_WALLS = vec3u(WALLS[0], WALLS[2], WALLS[4]);
const HIGH_WALLS = vec3u(WALLS[1], WALLS[3], WALLS[5]);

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

fn clearanceOf(position: vec3f, face: i32) -> f32 {
  return (position[face / 2] - f32(facePosition(face))) * f32(inward(face));
}

// A node seen in mirrors, and the factor on each component of a vector there.
struct Image {
  coordinate: vec3i,
  signs: vec3f,
}

fn reflected(image: Image, face: i32) -> Image {
  var result = image;
  result.coordinate[face / 2] = 2 * facePosition(face) - image.coordinate[face / 2];
  if WALLS[face] == FIXED {
    result.signs = -image.signs;
  } else {
    result.signs[face / 2] = -image.signs[face / 2];
  }
  return result;
}

// The real node that a ghost is the image of, or else the node itself.
fn realNodeOf(coordinate: vec3i) -> Image {
  var image = Image(coordinate, vec3f(1.0));
  for (var face = 0; face < FACES; face++) {
    if WALLS[face] >= SYMMETRY && depthOf(image.coordinate, face) < 0 {
      image = reflected(image, face);
    }
  }
  return image;
}

fn isGhost(coordinate: vec3i) -> bool {
  return any(realNodeOf(coordinate).coordinate != coordinate);
}

// One bit for each mirror in which a real node has a ghost.
fn mirrorsNear(coordinate: vec3i) -> u32 {
  var mirrors = 0u;
  for (var face = 0; face < FACES; face++) {
    let depth = depthOf(coordinate, face);
    if GHOST_LAYERS > 0 && WALLS[face] >= SYMMETRY && depth > 0 && depth <= GHOST_LAYERS {
      mirrors |= 1u << u32(face);
    }
  }
  return mirrors;
}

// The subset of `mirrors` that comes after `chosen`, without two faces of one axis; 0 after the last.
fn nextMirrors(chosen: u32, mirrors: u32) -> u32 {
  var next = (chosen - mirrors) & mirrors;
  while (next & (next >> 1u) & 0x15u) != 0u {
    next = (next - mirrors) & mirrors;
  }
  return next;
}

fn imageIn(coordinate: vec3i, mirrors: u32) -> Image {
  var image = Image(coordinate, vec3f(1.0));
  for (var face = 0; face < FACES; face++) {
    if WALLS[face] >= SYMMETRY && (mirrors & (1u << u32(face))) != 0u {
      image = reflected(image, face);
    }
  }
  return image;
}

// 0 for each component that a mirror through this node holds still, and 1 for the others.
fn freedomAt(coordinate: vec3i) -> vec3f {
  var freedom = vec3f(1.0);
  for (var face = 0; face < FACES; face++) {
    if WALLS[face] >= SYMMETRY && depthOf(coordinate, face) == 0 {
      freedom *= 0.5 + 0.5 * reflected(Image(coordinate, vec3f(1.0)), face).signs;
    }
  }
  return freedom;
}

// The share of the space around a node that lies in front of the mirrors through it.
fn shareInFront(coordinate: vec3i) -> f32 {
  var share = 1.0;
  for (var face = 0; face < FACES; face++) {
    if WALLS[face] >= SYMMETRY && depthOf(coordinate, face) == 0 {
      share *= 0.5;
    }
  }
  return share;
}

// Whether a particle's surface reaches a frictionless wall. Stencils reach further, and would stop it in mid air.
fn touchesFreeWall(position: vec3f, radius: f32) -> bool {
  var touches = false;
  for (var face = 0; face < FACES; face++) {
    touches = touches || (WALLS[face] == FRICTIONLESS && clearanceOf(position, face) < 1.02 * radius);
  }
  return touches;
}

// Removes any motion into a frictionless wall from a node that is on it or behind it.
fn stoppedByFreeWalls(coordinate: vec3i, velocity: vec3f) -> vec3f {
  var result = velocity;
  for (var face = 0; face < FACES; face++) {
    if WALLS[face] == FRICTIONLESS && depthOf(coordinate, face) <= 0 && result[face / 2] * f32(inward(face)) < 0.0 {
      result[face / 2] = 0.0;
    }
  }
  return result;
}

// Books an impulse at a node to the walls near it. A wall takes the component along its normal; a fixed wall also
// takes any component that no other wall has.
fn bookToWalls(impulses: ptr<function, array<vec3f, 6>>, coordinate: vec3i, impulse: vec3f) {
  var rest = impulse;
  for (var reach = 0; reach <= GHOST_LAYERS; reach++) {
    for (var face = 0; face < FACES; face++) {
      if WALLS[face] != OPEN && depthOf(coordinate, face) <= reach {
        (*impulses)[face][face / 2] += rest[face / 2];
        rest[face / 2] = 0.0;
      }
    }
    for (var face = 0; face < FACES; face++) {
      if WALLS[face] == FIXED && depthOf(coordinate, face) <= reach {
        (*impulses)[face] += rest;
        rest = vec3f(0.0);
      }
    }
  }
}

// How far to move a particle so that it is behind no wall.
fn wayBackInside(position: vec3f) -> vec3f {
  var way = vec3f(0.0);
  for (var face = 0; face < FACES; face++) {
    if WALLS[face] != OPEN {
      way[face / 2] += max(-clearanceOf(position, face), 0.0) * f32(inward(face));
    }
  }
  return way;
}

// Written so that a position that is not a number is outside.
fn isInside(position: vec3f) -> bool {
  var inside = true;
  for (var face = 0; face < FACES; face++) {
    inside = inside && clearanceOf(position, face) > select(-1e-2, -1e9, PERIODIC[face / 2]);
  }
  return inside;
}
