// Finds, around each grid point, the particle that stands furthest out of its body. The distance test needs it.
import package::chosen::basis::weightAt;
import package::grid::blocks::{ACTIVE, CORNERS, cornerOffset, nodeIndex};
import package::grid::nodes::nodes;
import package::grid::stencil::{Stencil, armTo, stencilOf};
import package::state::clock::whenRunning;
import package::state::particles::{particleCount, particles, positionOf};

struct Leader {
  // From the grid point.
  position: vec3f,
  // Zero where there is no particle.
  radius: f32,
  lead: f32,
}

alias Sum = Leader;

@group(0) @binding(8) var<storage, read_write> sums: array<Sum>;

struct Parcel {
  stencil: Stencil,
  normal: vec3f,
  radius: f32,
}

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn parcelOf(p: u32) -> Parcel {
  let stencil = stencilOf(p);
  let cell = vec3i(floor(positionOf(p)));
  var normal = vec3f(0.0);
  for (var corner = 0; corner < CORNERS; corner++) {
    normal += nodes[nodeIndex(cell + cornerOffset(corner), stencil.field)].normal;
  }
  if all(normal == vec3f(0.0)) {
    return Parcel(stencil, vec3f(0.0), 0.0);
  }
  return Parcel(stencil, normalize(normal), particles[p].radius);
}

fn addShare(sum: Leader, parcel: Parcel, offset: vec3i) -> Leader {
  if parcel.radius > 0.0 && weightAt(parcel.stencil, offset).value > 0.0 {
    let position = -armTo(parcel.stencil, offset);
    let lead = dot(position, parcel.normal);
    if sum.radius == 0.0 || lead > sum.lead {
      return Leader(position, parcel.radius, lead);
    }
  }
  return sum;
}

const NOWHERE = -1e3;

fn reachOfLeader(leader: Leader, shift: vec3f, normal: vec3f) -> f32 {
  return select(NOWHERE, dot(leader.position + shift, normal) + leader.radius, leader.radius > 0.0);
}

// How far past a node a field's surface reaches along `normal`.
fn surfaceReach(coordinate: vec3i, field: u32, normal: vec3f) -> f32 {
  @if(staggered) {
    var reach = NOWHERE;
    for (var corner = 0; corner < CORNERS; corner++) {
      let shift = 0.5 * vec3f(ACTIVE) - vec3f(cornerOffset(corner));
      reach = max(reach, reachOfLeader(sums[nodeIndex(coordinate - cornerOffset(corner), field)], shift, normal));
    }
    return reach;
  }
  @else return reachOfLeader(sums[nodeIndex(coordinate, field)], vec3f(0.0), normal);
}
