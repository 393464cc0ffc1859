// A particle of a membrane (Gan, Chen and Montgomery-Smith, Section 2.1). It sits on a vertex, and has plane stress in
// its tangent plane. The paper takes its strain from the grid. On a curved surface that strain drifts from the true
// stretch, and a balloon creeps; so here it comes from the triangles, and so does the force.
import package::core::tensor::{isotropic, outer};
import package::generated::buffers::particles;

// The other two corners of one of a particle's triangles.
struct Corners {
  first: u32,
  second: u32,
}

// In cells. A smaller triangle has no direction to speak of.
const LEAST_AREA = 1e-12;

fn isMembrane(p: u32) -> bool {
  return particles[p].thickness > 0.0;
}

// It acts only through its triangles. On the grid, its mass at rest would drag on its neighbours.
fn isClamped(p: u32) -> bool {
  return particles[p].clampedLength > 0.0;
}

fn isRuptured(p: u32) -> bool {
  @if(damage) return particles[p].matter.state.damage >= 1.0;
  @else return false;
}

fn isWhole(corners: Corners) -> bool {
  return particles[corners.first].detached == 0u && particles[corners.second].detached == 0u;
}

fn edge(p: u32, other: u32) -> vec3f {
  return (particles[other].origin - particles[p].origin) + (particles[other].displacement - particles[p].displacement);
}

// The normal of the same plane, on the side of `like`.
fn facing(normal: vec3f, like: vec3f) -> vec3f {
  return select(normal, -normal, dot(normal, like) < 0.0);
}

// Eq. 22 less the identity, in a form that has no singularity where the two normals are the same.
fn turnBetween(before: vec3f, after: vec3f) -> mat3x3f {
  let axis = cross(before, after);
  let skew = mat3x3f(0.0, axis.z, -axis.y, -axis.z, 0.0, axis.x, axis.y, -axis.x, 0.0);
  return skew + (outer(axis, axis) - isotropic(dot(axis, axis))) * (1.0 / max(1.0 + dot(before, after), 1e-6));
}

fn turned(tensor: mat3x3f, turn: mat3x3f) -> mat3x3f {
  let half = tensor + turn * tensor;
  return half + half * transpose(turn);
}
