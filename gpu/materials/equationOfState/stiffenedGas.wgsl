// p = (γ - 1) ρ e - γ p∞ (Gan, Chen and Montgomery-Smith, Eq. 37). Here e is counted from the state of zero pressure
// at the initial density, so that single precision does not take a small pressure as the difference of two great ones.
import package::materials::point::{Increment, Point, balancedPressure, densityOf};

struct Parameters {
  gamma: f32,
  stiffening: f32,
  leastPressure: f32,
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  let cold = -law.gamma * law.stiffening * increment.dilation / (1.0 + increment.dilation);
  let pressure = balancedPressure(point, increment, cold, (law.gamma - 1.0) * densityOf(increment));
  var result = point;
  result.pressure = max(pressure, law.leastPressure);
  result.bulkModulus = law.gamma * (result.pressure + law.stiffening) / max(1.0 + increment.dilation, 1.0);
  return result;
}
