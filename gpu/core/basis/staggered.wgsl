// The staggered grid's two transfers, from nodes to cell centres and from those to a particle, written as one basis
// that is three nodes wide. Its slopes are those of a quadratic B-spline.
import package::core::geometry::{Weight, cellHoop};
import package::core::grid::stencil::{Stencil, tensorProduct};

// Along each axis, a particle's weights at the cell centres below and above a node. It lies `past` the first centre.
fn centreWeights(past: vec3f, offset: vec3i) -> mat2x3f {
  return mat2x3f(
    select(select(past, 1.0 - past, offset == vec3i(1)), vec3f(0.0), offset == vec3i(0)),
    select(select(1.0 - past, past, offset == vec3i(1)), vec3f(0.0), offset == vec3i(2)),
  );
}

// The product of `values` and `slopes`, with the hoop weight that goes with slopes from cell centres.
fn withCentreHoop(values: vec3f, slopes: vec3f, weights: mat2x3f, corner: vec3i, offset: vec3i) -> Weight {
  let x = corner.x + offset.x;
  var weight = tensorProduct(values, slopes);
  let radial = weights[0].x * cellHoop(f32(x), -1.0) + weights[1].x * cellHoop(f32(x), 1.0);
  weight.hoop = tensorProduct(vec3f(radial, values.yz), slopes).value;
  weight.curvature = tensorProduct(values, select(vec3f(1.0), vec3f(-2.0), offset == vec3i(1))).gradient;
  return weight;
}

fn throughCentres(corner: vec3i, past: vec3f, offset: vec3i) -> Weight {
  let weights = centreWeights(past, offset);
  return withCentreHoop(0.5 * (weights[0] + weights[1]), weights[0] - weights[1], weights, corner, offset);
}

fn weightAt(stencil: Stencil, offset: vec3i) -> Weight {
  return throughCentres(stencil.corner, stencil.position - 0.5, offset);
}
