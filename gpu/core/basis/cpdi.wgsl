// CPDI: the tent function, interpolated between the corners of the particle's deformed box and averaged over it
// (Sadeghirad, Brannon and Burghardt 2011).
import package::core::geometry::{ACTIVE, Weight, withPointHoop};
import package::core::grid::blocks::{CORNERS, cornerOffset};
import package::core::grid::stencil::{Stencil, tensorProduct, xOf};
import package::core::tensor::{IDENTITY, inverse, largest};
import package::generated::model::{DIMENSIONS, STENCIL_WIDTH};

// How far from the centre a corner can lie along an axis, with its nodes still in the stencil.
const WIDEST = 0.5 * f32(STENCIL_WIDTH - 2);

// The box, with its long edges shortened if it has outgrown the stencil.
fn fitted(halfEdges: mat3x3f) -> mat3x3f {
  var edges = IDENTITY;
  var extent = vec3f(0.0);
  for (var axis = 0; axis < DIMENSIONS; axis++) {
    edges[axis] = halfEdges[axis] * vec3f(ACTIVE);
    extent += abs(edges[axis]);
  }
  let shrink = min(1.0, WIDEST / largest(extent));
  for (var axis = 0; axis < DIMENSIONS; axis++) {
    edges[axis] *= shrink;
  }
  return edges;
}

fn weightAt(stencil: Stencil, offset: vec3i) -> Weight {
  let edges = fitted(stencil.halfEdges);
  var value = 0.0;
  // With respect to the box's own coordinates, which run from -1 to 1.
  var gradient = vec3f(0.0);
  for (var corner = 0; corner < CORNERS; corner++) {
    let side = vec3f(2 * cornerOffset(corner) - ACTIVE);
    let tents = max(1.0 - abs(stencil.position + edges * side - vec3f(offset)), vec3f(0.0));
    let tent = tensorProduct(tents, vec3f(0.0)).value;
    value += tent;
    gradient += tent * side;
  }
  let weight = Weight(value * (1.0 / f32(CORNERS)), gradient * (inverse(edges) * (1.0 / f32(CORNERS))), 0.0, vec3f(0.0));
  return withPointHoop(weight, xOf(stencil));
}
