// Quadratic B-splines, three nodes wide (Steffen, Kirby and Berzins 2009).
import package::core::basis::staggered::{centreWeights, withCentreHoop};
import package::core::geometry::Weight;
import package::core::grid::stencil::Stencil;

fn weightAt(stencil: Stencil, offset: vec3i) -> Weight {
  let distance = stencil.position - vec3f(offset);
  // What is left of the support beyond the particle, signed; it serves the two outer nodes.
  let rest = distance + 1.5 * vec3f(offset - 1);
  let middle = offset == vec3i(1);
  let values = select(0.5 * rest * rest, 0.75 - distance * distance, middle);
  let slopes = select(rest, -2.0 * distance, middle);
  return withCentreHoop(values, slopes, centreWeights(stencil.position - 0.5, offset), stencil.corner, offset);
}
