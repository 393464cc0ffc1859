// GIMP: the tent function averaged over a box around the particle (Bardenhagen and Kober 2004).
import package::core::geometry::{Weight, withSharpHoop};
import package::core::grid::stencil::{Stencil, tensorProduct, xOf};
import package::generated::model::STENCIL_WIDTH;

// The widest half box whose nodes the stencil holds.
const WIDEST = 0.5 * f32(STENCIL_WIDTH - 2);

fn tent(x: vec3f) -> vec3f {
  return max(1.0 - abs(x), vec3f(0.0));
}

// The area under the tent to the left of x.
fn tentArea(x: vec3f) -> vec3f {
  let tail = 0.5 * tent(x) * tent(x);
  return select(1.0 - tail, tail, x < vec3f(0.0));
}

fn weightAt(stencil: Stencil, offset: vec3i) -> Weight {
  // The box stays along the axes, with the spread that the particle has along each.
  let edges = stencil.halfEdges;
  let spread = sqrt(edges[0] * edges[0] + edges[1] * edges[1] + edges[2] * edges[2]);
  let halfWidth = clamp(spread, vec3f(1e-3), vec3f(WIDEST));
  let distance = stencil.position - vec3f(offset);
  // On the left of the tent a small weight is not the difference of two large areas.
  let left = -abs(distance);
  let density = 0.5 / halfWidth;
  let weight = tensorProduct(
    (tentArea(left + halfWidth) - tentArea(left - halfWidth)) * density,
    (tent(left - halfWidth) - tent(left + halfWidth)) * density * sign(distance),
  );
  let ends = distance.x + vec2f(-halfWidth.x, halfWidth.x);
  let inCells = clamp(vec2f(ends.y), vec2f(-1.0, 0.0), vec2f(0.0, 1.0)) - clamp(vec2f(ends.x), vec2f(-1.0, 0.0), vec2f(0.0, 1.0));
  return withSharpHoop(weight, xOf(stencil), stencil.corner.x + offset.x, inCells * density.x);
}
