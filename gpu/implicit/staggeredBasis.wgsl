// The staggered grid's two transfers, from nodes to cell centres and from those to a particle, written as one basis
// that is three nodes wide. Its slopes are those of a quadratic B-spline.
import package::grid::stencil::{Stencil, Weight, tensorProduct};

fn weightAt(stencil: Stencil, offset: vec3i) -> Weight {
  // The shares of the cell centres before and after the node.
  let past = stencil.position - 0.5;
  let before = select(select(past, 1.0 - past, offset == vec3i(1)), vec3f(0.0), offset == vec3i(0));
  let after = select(select(1.0 - past, past, offset == vec3i(1)), vec3f(0.0), offset == vec3i(2));
  return tensorProduct(0.5 * (before + after), before - after);
}
