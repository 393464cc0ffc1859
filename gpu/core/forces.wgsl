// What acts on a particle or a node from outside, in the forms that explicit and implicit steps share.
import package::core::geometry::{Weight, divergenceOf};
import package::core::motion::Motion;
import package::core::particles::{toGrid, volumeOf};
import package::core::tensor::{IDENTITY, cofactor, outer};

// What does work on a `Motion`. Stress, and forces that act off the particle's centre, make up the moment.
struct PointLoad {
  force: vec3f,
  moment: mat3x3f,
}

// The basis function where a force acts is its value at the particle plus its gradient along the lever. Loading the
// centre instead would leave the outer half of each surface particle unloaded.
fn withForce(load: PointLoad, force: vec3f, lever: vec3f) -> PointLoad {
  return PointLoad(load.force + force, load.moment + outer(force, lever));
}

fn forceOnNode(load: PointLoad, weight: Weight) -> vec3f {
  return load.force * weight.value + divergenceOf(load.moment, weight);
}

fn workOf(load: PointLoad, motion: Motion) -> f32 {
  var work = dot(load.force, motion.distance);
  for (var axis = 0; axis < 3; axis++) {
    work += dot(load.moment[axis], motion.gradient[axis]);
  }
  return work;
}

// The moment of a stress. It acts on the volume and the faces that the particle has after a further `gradient`.
fn momentOf(p: u32, stress: mat3x3f, gradient: mat3x3f) -> mat3x3f {
  return stress * cofactor(IDENTITY + gradient * toGrid(p)) * transpose(toGrid(p)) * -volumeOf(p);
}

// Where a load acts on one particle (see attachments.ts).
struct Attachment {
  // From the undeformed particle's centre.
  offset: vec3f,
  load: u32,
  // The undeformed area times its normal, or a listed force.
  vector: vec3f,
}

// The components of a node's velocity that are given, and not solved for.
struct Prescribed {
  held: vec3<bool>,
  velocity: vec3f,
}

// A rigid surface near a point.
struct Surface {
  normal: vec3f,
  // How far above the surface the point is, along the normal.
  gap: f32,
  // Coulomb's coefficient.
  friction: f32,
}

// Coulomb's law: the share of a slip that friction takes away, when it can take away `limit` at most. At 1 it sticks.
fn stuckShare(slip: vec3f, limit: f32) -> f32 {
  return min(limit / max(length(slip), 1e-30), 1.0);
}
