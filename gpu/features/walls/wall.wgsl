// The walls, which lie on the faces of the grid. Ghost nodes (see core/grid/ghosts.wgsl) are all that a fixed or symmetry
// wall needs. One that lets go is this surface, which explicit.wgsl enforces at nodes and implicit.wgsl at particles.
import package::core::forces::Surface;
import package::core::grid::boundaries::{FACES, depthOf, distanceInside, inward};
import package::generated::buffers::{particles, settings};
import package::generated::model::{BOUNDARIES, FIXED, FREE, GHOST_LAYERS, OPEN};
import package::generated::structs::Balance;

fn letsGo(face: i32) -> bool {
  return BOUNDARIES[face] == FREE;
}

fn wallNear(position: vec3f, face: i32) -> Surface {
  var normal = vec3f(0.0);
  normal[face / 2] = f32(inward(face));
  let friction = select(settings.lowFriction, settings.highFriction, face % 2 == 1)[face / 2];
  return Surface(normal, distanceInside(position, face), friction);
}

// Whether a particle's own surface reaches the wall. Stencils reach further, and would stop it in mid air.
fn touches(p: u32, wall: Surface) -> bool {
  return wall.gap < 1.02 * particles[p].radius;
}

// Adds an impulse at a node to the walls near it. A wall takes the component along its normal; a fixed or free wall
// also takes any component that no other wall has.
fn addToWalls(balance: ptr<function, Balance>, coordinate: vec3i, impulse: vec3f) {
  var rest = impulse;
  for (var reach = 0; reach <= GHOST_LAYERS; reach++) {
    for (var face = 0; face < FACES; face++) {
      if BOUNDARIES[face] != OPEN && depthOf(coordinate, face) <= reach {
        (*balance).wallImpulses[face][face / 2] += rest[face / 2];
        rest[face / 2] = 0.0;
      }
    }
    for (var face = 0; face < FACES; face++) {
      if (BOUNDARIES[face] == FIXED || letsGo(face)) && depthOf(coordinate, face) <= reach {
        (*balance).wallImpulses[face] += rest;
        rest = vec3f(0.0);
      }
    }
  }
}

// What the mirrors give a node and its ghosts: what the particles take up, less what the forces gave.
fn mirrorReaction(signedMass: vec3f, change: vec3f, unsignedImpulse: vec3f) -> vec3f {
  return signedMass * change - unsignedImpulse;
}
