// In an implicit step, a wall that lets go bears each particle that touches it on a spring.
import package::core::particles::{positionOf, toGrid};
import package::features::walls::wall::{addToWalls, letsGo, mirrorReaction, touches, wallNear};
import package::generated::buffers::{attempt, particles, unknowns};
import package::generated::structs::Balance;
import package::steps::implicit::inertia::inertiaOf;
import package::steps::implicit::stress::stiffnessOf;
import package::steps::implicit::surfaces::{ContactPoint, noContact};
import package::steps::implicit::unknowns::foldedForces;

// A wall yields as much as a quarter of a cell of the material would.
const WALL_STIFFNESS = 4.0;

fn contactPointOf(p: u32, face: i32, lastForce: vec3f) -> ContactPoint {
  if !letsGo(face) {
    return noContact();
  }
  let wall = wallNear(positionOf(p), face);
  let radius = particles[p].radius;
  var point: ContactPoint;
  point.normal = wall.normal;
  point.friction = wall.friction;
  point.lever = toGrid(p) * wall.normal * -min(wall.gap, radius);
  point.normalStiffness = WALL_STIFFNESS * stiffnessOf(p) / (2.0 * radius);
  point.shearStiffness = 0.25 * point.normalStiffness;
  point.bearing = dot(lastForce, wall.normal);
  // A particle that is pressed on the wall is flattened, so only one that is not can have a gap.
  if point.bearing <= 0.0 && !touches(p, wall) {
    point.bearing = point.normalStiffness * (radius - wall.gap);
  }
  return point;
}

fn accountContact(balance: ptr<function, Balance>, face: i32, impulse: vec3f) {
  (*balance).wallImpulses[face] += impulse;
}

fn accountUnknown(balance: ptr<function, Balance>, node: u32) {
  let unknown = unknowns[node];
  if unknown.walls != 0u || any(unknown.freedom.displacement == vec3f(0.0)) {
    let acceleration = inertiaOf(node).force.displacement / unknown.mass;
    var reaction = mirrorReaction(unknown.signedMass, acceleration, foldedForces(node).unsigned.displacement);
    @if(prescribedVelocities) reaction *= 1.0 - unknown.prescribed;
    addToWalls(balance, unknown.coordinate, reaction * attempt.step);
  }
}
