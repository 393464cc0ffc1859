// The faces of the grid, and the walls that lie on them.
import package::generated::model::{DIMENSIONS, GHOST_LAYERS, PERIODIC, WALLS};
import package::grid::holds::{Restraint, holdAxes};
import package::state::settings::settings;

// As `WALL_CODES` in host/specialise.ts.
const OPEN = 0u;
// A wall that material can leave, with or without friction.
const FREE = 1u;
const SYMMETRY = 2u;
const FIXED = 3u;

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

// Whether a particle's surface reaches a free wall, or its centre would after moving by `ahead`. Stencils
// reach further, and would stop it in mid air.
fn touchesFreeWall(position: vec3f, radius: f32, ahead: vec3f) -> bool {
  var touches = false;
  for (var face = 0; face < FACES; face++) {
    if WALLS[face] == FREE {
      touches = touches || min(clearanceOf(position, face) - 1.02 * radius, clearanceOf(position + ahead, face)) < 0.0;
    }
  }
  return touches;
}

// Stops a node on or behind a free wall from running into it, with the friction that goes with that.
fn freeWallRestraint(coordinate: vec3i, trial: vec3f) -> Restraint {
  var change = vec3f(0.0);
  var held = vec3f(0.0);
  for (var face = 0; face < FACES; face++) {
    var slip = trial + change;
    let closing = -slip[face / 2] * f32(inward(face));
    if WALLS[face] == FREE && depthOf(coordinate, face) <= 0 && closing > 0.0 {
      change[face / 2] -= slip[face / 2];
      held[face / 2] = 1.0;
      slip[face / 2] = 0.0;
      let friction = select(settings.lowFriction, settings.highFriction, face % 2 == 1)[face / 2];
      let grip = friction * closing / max(length(slip), 1e-30);
      change -= slip * min(grip, 1.0);
      held = max(held, vec3f(f32(grip >= 1.0)));
    }
  }
  return Restraint(change, holdAxes(held));
}

// Books an impulse at a node to the walls near it. A wall takes the component along its normal; a fixed or free wall
// also takes any component that no other wall has.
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
      if (WALLS[face] == FIXED || WALLS[face] == FREE) && depthOf(coordinate, face) <= reach {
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
