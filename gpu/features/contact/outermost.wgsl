// Finds, around each grid point, the particle that stands furthest out of its body. The distance test needs it.
import package::chosen::basis::weightAt;
import package::core::clock::whenRunning;
import package::core::geometry::ACTIVE;
import package::core::grid::blocks::{CORNERS, cornerOffset, nodeIndex};
import package::core::grid::stencil::{Stencil, armTo, stencilOf};
import package::core::particles::{particleCount, positionOf};
import package::generated::buffers::{nodes, particles};

struct Outermost {
  // From the grid point.
  position: vec3f,
  // Zero where there is no particle.
  radius: f32,
  // Along its own normal.
  height: f32,
}

alias Sum = Outermost;

@group(0) @binding(8) var<storage, read_write> sums: array<Sum>;

struct Contribution {
  stencil: Stencil,
  normal: vec3f,
  radius: f32,
}

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn contributionOf(p: u32) -> Contribution {
  let stencil = stencilOf(p);
  let cell = vec3i(floor(positionOf(p)));
  var normal = vec3f(0.0);
  for (var corner = 0; corner < CORNERS; corner++) {
    normal += nodes[nodeIndex(cell + cornerOffset(corner), stencil.field)].normal;
  }
  if all(normal == vec3f(0.0)) {
    return Contribution(stencil, vec3f(0.0), 0.0);
  }
  return Contribution(stencil, normalize(normal), particles[p].radius);
}

fn addShare(sum: Outermost, contribution: Contribution, offset: vec3i) -> Outermost {
  if contribution.radius > 0.0 && weightAt(contribution.stencil, offset).value > 0.0 {
    let position = -armTo(contribution.stencil, offset);
    let height = dot(position, contribution.normal);
    if sum.radius == 0.0 || height > sum.height {
      return Outermost(position, contribution.radius, height);
    }
  }
  return sum;
}

const NOWHERE = -1e3;

fn reachPast(outermost: Outermost, shift: vec3f, normal: vec3f) -> f32 {
  return select(NOWHERE, dot(outermost.position + shift, normal) + outermost.radius, outermost.radius > 0.0);
}

// How far past a node a field's surface reaches along `normal`.
fn surfaceReach(coordinate: vec3i, field: u32, normal: vec3f) -> f32 {
  @if(staggered) {
    var reach = NOWHERE;
    for (var corner = 0; corner < CORNERS; corner++) {
      let shift = 0.5 * vec3f(ACTIVE) - vec3f(cornerOffset(corner));
      reach = max(reach, reachPast(sums[nodeIndex(coordinate - cornerOffset(corner), field)], shift, normal));
    }
    return reach;
  }
  @else return reachPast(sums[nodeIndex(coordinate, field)], vec3f(0.0), normal);
}
