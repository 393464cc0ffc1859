// p = A (1 - ω / (R1 V)) exp(-R1 V) + B (1 - ω / (R2 V)) exp(-R2 V) + ω ρ e, where V = J (Hu and Chen 2006, Eq. 13).
import package::materials::point::{Increment, Point, balancedPressure, densityOf, energyOf};

struct Parameters {
  a: f32,
  b: f32,
  r1: f32,
  r2: f32,
  omega: f32,
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  let decay = vec2f(law.r1, law.r2) * (1.0 + increment.dilation);
  let terms = vec2f(law.a, law.b) * exp(-min(decay, vec2f(60.0)));
  let share = law.omega / decay;
  let cold = dot(terms, 1.0 - share);
  let slope = law.omega * densityOf(increment);
  var result = point;
  result.pressure = max(balancedPressure(point, increment, cold, slope), 0.0);
  // -V dp/dV along an isentrope of the products, burnt yet or not, so that the step is ready for the front.
  let thermal = slope * max(energyOf(result, increment), 0.0);
  result.bulkModulus = dot(terms, decay * (1.0 - share) - share) + thermal + law.omega * (cold + thermal);
  return result;
}
