// Von Mises plasticity with linear isotropic hardening, by radial return.
import package::materials::point::{Increment, Point, vonMisesOf};

struct Parameters {
  yieldStress: f32,
  hardeningModulus: f32,
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  var result = point;
  let trial = vonMisesOf(point.deviator);
  let excess = trial - law.yieldStress - law.hardeningModulus * point.state.plasticStrain;
  if excess > 0.0 {
    let flow = excess / (3.0 * point.shearModulus + law.hardeningModulus);
    result.deviator *= 1.0 - 3.0 * point.shearModulus * flow / trial;
    result.state.plasticStrain += flow;
  }
  return result;
}
