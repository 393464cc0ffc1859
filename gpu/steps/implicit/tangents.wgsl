// The slope of each particle's moment against its gradient. With these, the stiffness matrix need never be assembled.
import package::core::forces::{PointLoad, withForce};
import package::core::geometry::{componentOf, unitGradient};
import package::core::motion::{Motion, distanceAt};
import package::generated::buffers::{points, tangents};
import package::generated::hooks::resistChange;
import package::generated::model::{GRADIENT_COMPONENTS, SURFACES};
import package::steps::implicit::control::solvesMotion;
import package::steps::implicit::points::{Response, Trial};
import package::steps::implicit::surfaces::reactionTo;

struct Tangent {
  @if(surfaces) touching: u32,
  // For each component of the gradient (see core/geometry.wgsl), the components of the moment that resists it.
  slopes: array<array<f32, GRADIENT_COMPONENTS>, GRADIENT_COMPONENTS>,
}

fn contactStiffnessOf(p: u32, surface: i32) -> mat3x3f {
  let contact = points[p].contacts[surface];
  return reactionTo(contact, distanceAt(points[p].trial.motion, contact.lever)).stiffness;
}

fn resistanceToMotion(p: u32, motion: Motion) -> PointLoad {
  var moment: array<f32, GRADIENT_COMPONENTS>;
  for (var k = 0; k < GRADIENT_COMPONENTS; k++) {
    for (var j = 0; j < GRADIENT_COMPONENTS; j++) {
      moment[j] += tangents[p].slopes[k][j] * componentOf(motion.gradient, k);
    }
  }
  var load = PointLoad();
  for (var j = 0; j < GRADIENT_COMPONENTS; j++) {
    load.moment += unitGradient(j) * moment[j];
  }
  @if(surfaces) for (var surface = 0; surface < SURFACES; surface++) {
    if (tangents[p].touching & (1u << u32(surface))) != 0u {
      let lever = points[p].contacts[surface].lever;
      load = withForce(load, contactStiffnessOf(p, surface) * distanceAt(motion, lever), lever);
    }
  }
  return load;
}

// What a particle resists a small further change with.
fn resistanceTo(p: u32, change: Trial) -> Response {
  var response = Response();
  if solvesMotion() {
    response.load = resistanceToMotion(p, change.motion);
  }
  return resistChange(response, p, change);
}
