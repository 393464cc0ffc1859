// The particles of an implicit step. They keep their places on the grid until it ends.
import package::chosen::basis::weightAt;
import package::explicit::particle::inPlane;
import package::generated::implicit::SURFACES;
import package::grid::blocks::ACTIVE;
import package::grid::stencil::{STENCIL_SIZE, Stencil, Weight, pointIndex, stencilOffset};
import package::implicit::surfaces::Touch;
import package::implicit::unknowns::operand;
import package::state::particles::{deformationGradientOf, isPresent, isWaiting};
import package::tensor::{IDENTITY, inverse, outer};

// The motion of a particle in the step, with its gradient along the axes of the grid.
struct Move {
  distance: vec3f,
  gradient: mat3x3f,
}

// What does work on a `Move`. Stress, and forces that act off the centre, make up the moment.
struct Push {
  force: vec3f,
  moment: mat3x3f,
}

struct Point {
  trial: Move,
  push: Push,
  // One bit for each surface that acts on it.
  @if(surfaces) touching: u32,
  @if(surfaces) touches: array<Touch, SURFACES>,
}

@group(0) @binding(44) var<storage, read_write> points: array<Point>;

// What a particle keeps from one implicit step to the next.
struct Carried {
  acceleration: vec3f,
  surfaceForces: array<vec3f, SURFACES>,
}

@group(0) @binding(45) var<storage, read_write> carried: array<Carried>;

fn takesPart(p: u32) -> bool {
  return isPresent(p) && !isWaiting(p);
}

// Turns a present distance into one on the grid.
fn chartOf(p: u32) -> mat3x3f {
  @if(movingMesh) return inverse(deformationGradientOf(p));
  @else return IDENTITY;
}

fn operandAt(stencil: Stencil) -> Move {
  var sum = Move();
  for (var k = 0; k < STENCIL_SIZE; k++) {
    let offset = stencilOffset(k);
    let weight = weightAt(stencil, offset);
    let value = operand[pointIndex(stencil, offset)];
    sum.distance += weight.value * value;
    sum.gradient += outer(value, weight.gradient);
  }
  return Move(sum.distance * vec3f(ACTIVE), inPlane(sum.gradient));
}

// Levers are distances on the grid.
fn distanceAt(motion: Move, lever: vec3f) -> vec3f {
  return motion.distance + motion.gradient * lever;
}

fn withForce(push: Push, force: vec3f, lever: vec3f) -> Push {
  return Push(push.force + force, push.moment + outer(force, lever));
}

fn shareOf(push: Push, weight: Weight) -> vec3f {
  return push.force * weight.value + push.moment * weight.gradient;
}

fn workOf(push: Push, motion: Move) -> f32 {
  var work = dot(push.force, motion.distance);
  for (var axis = 0; axis < 3; axis++) {
    work += dot(push.moment[axis], motion.gradient[axis]);
  }
  return work;
}
