// The slope of each particle's moment against its gradient. With these, the stiffness matrix need never be assembled.
import package::generated::implicit::{SURFACES, TANGENT_COLUMNS};
import package::generated::model::DIMENSIONS;
import package::implicit::points::{Move, Push, distanceAt, points, withForce};
import package::implicit::surfaces::reactionTo;

struct Tangent {
  @if(surfaces) touching: u32,
  // For each component of the gradient, the columns of the moment that resists it.
  columns: array<vec3f, TANGENT_COLUMNS>,
}

@group(0) @binding(46) var<storage, read_write> tangents: array<Tangent>;

const COMPONENTS = DIMENSIONS * DIMENSIONS;

// Component k of a gradient is row k % DIMENSIONS of column k / DIMENSIONS.
fn columnIndex(component: i32, column: i32) -> i32 {
  return component * DIMENSIONS + column;
}

fn springOf(p: u32, surface: i32) -> mat3x3f {
  let touch = points[p].touches[surface];
  return reactionTo(touch, distanceAt(points[p].trial, touch.lever)).stiffness;
}

// What a particle resists a small further move with.
fn resistanceTo(p: u32, motion: Move) -> Push {
  var push = Push();
  for (var k = 0; k < COMPONENTS; k++) {
    for (var column = 0; column < DIMENSIONS; column++) {
      let component = motion.gradient[k / DIMENSIONS][k % DIMENSIONS];
      push.moment[column] += tangents[p].columns[columnIndex(k, column)] * component;
    }
  }
  @if(surfaces) for (var surface = 0; surface < SURFACES; surface++) {
    if (tangents[p].touching & (1u << u32(surface))) != 0u {
      let lever = points[p].touches[surface].lever;
      push = withForce(push, springOf(p, surface) * distanceAt(motion, lever), lever);
    }
  }
  return push;
}
