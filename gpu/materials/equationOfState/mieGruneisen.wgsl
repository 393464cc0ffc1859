// p = pH (1 - γ0 η / 2) + γ0 ρ0 e, where η = 1 - J is the compression, e the energy per unit mass, and
// pH = ρ0 c0² η / (1 - s η)² the pressure on the shock line. In tension the first term is ρ0 c0² η.
import package::materials::point::{Increment, Point, balancedPressure};

struct Parameters {
  soundSpeed: f32,
  slope: f32,
  gamma: f32,
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  let stiffness = increment.initialDensity * law.soundSpeed * law.soundSpeed;
  let compression = -increment.dilation;
  let squeeze = max(compression, 0.0);
  // The shock line has a pole at η = 1 / s, which an overshoot must not cross.
  let steepening = 1.0 / max(1.0 - law.slope * squeeze, 0.05);
  let hugoniot = stiffness * compression * steepening * steepening;
  let hugoniotSlope = stiffness * (1.0 + law.slope * squeeze) * steepening * steepening * steepening;
  let cooling = 1.0 - 0.5 * law.gamma * squeeze;

  var result = point;
  result.pressure = balancedPressure(point, increment, hugoniot * cooling, law.gamma * increment.initialDensity);
  // J dp/dη along an isentrope, on which ρ0 de = p dη.
  let isentropic = hugoniotSlope * cooling + law.gamma * (result.pressure - 0.5 * max(hugoniot, 0.0));
  result.bulkModulus = (1.0 + increment.dilation) * isentropic;
  return result;
}
