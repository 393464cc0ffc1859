// What acts on a particle or a node from outside, in the forms that explicit and implicit steps share.
import package::core::geometry::{Weight, divergenceOf};
import package::core::motion::Motion;
import package::core::particles::{toGrid, volumeOf};
import package::core::tensor::{IDENTITY, cofactor, outer};

// What does work on a `Motion`. Stress, and forces that act off the particle's centre, make up the moment.
struct PointLoad {
  force: vec3f,
  moment: mat3x3f,
  // Column by column, the forces that the basis function's curvature along each axis weights.
  @if(faceCorrection) curvature: mat3x3f,
}

// The basis function where a force acts is its value at the particle plus its gradient along the lever. Loading the
// centre instead would leave the outer half of each surface particle unloaded.
fn withForce(load: PointLoad, force: vec3f, lever: vec3f) -> PointLoad {
  var result = load;
  result.force += force;
  result.moment += outer(force, lever);
  return result;
}

// A force on the face of a particle at `position`. A uniform stress balances it only if each node's weight is the sum of
// its slopes over the row of particles behind the face. Where slopes vary between cell centres, that sum differs from
// the weight of `withForce` by a multiple of the curvature.
fn withForceOnFace(load: PointLoad, force: vec3f, lever: vec3f, position: vec3f) -> PointLoad {
  var result = withForce(load, force, lever);
  @if(faceCorrection) {
    let width = max(2.0 * length(lever), 1e-6);
    // From the last cell centre behind the particle, in cells and then as a share of a particle.
    let past = select(fract(position - 0.5), 1.0 - fract(position - 0.5), lever < vec3f(0.0));
    let share = fract(past / width);
    var missing = 0.5 * width * width * share * (1.0 - share);
    @if(centreValues) missing -= 0.5 * past * (1.0 - past);
    result.curvature += outer(force, missing * lever * lever * (4.0 / (width * width)));
  }
  return result;
}

fn forceOnNode(load: PointLoad, weight: Weight) -> vec3f {
  var force = load.force * weight.value + divergenceOf(load.moment, weight);
  @if(faceCorrection) force += load.curvature * weight.curvature;
  return force;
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
