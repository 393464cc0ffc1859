// Tent functions, two points wide.
import package::core::geometry::{Weight, withSharpHoop};
import package::core::grid::stencil::{Stencil, tensorProduct, xOf};

// On a cell face, the far nodes would have a gradient but no mass, and so no velocity; that would strain a particle
// in rigid motion. They get a trace of it instead.
@if(staggered) const LEAST_WEIGHT = 0.0;
@else const LEAST_WEIGHT = 1e-9;

fn weightAt(stencil: Stencil, offset: vec3i) -> Weight {
  let position = max(stencil.position, vec3f(LEAST_WEIGHT));
  let far = offset == vec3i(1);
  let weight = tensorProduct(select(1.0 - position, position, far), select(vec3f(-1.0), vec3f(1.0), far));
  return withSharpHoop(weight, xOf(stencil), stencil.corner.x + offset.x, vec2f(f32(far.x), f32(!far.x)));
}
