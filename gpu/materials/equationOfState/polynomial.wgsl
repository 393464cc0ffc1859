// p = c0 + c1 μ + c2 μ² + c3 μ³ + (c4 + c5 μ + c6 μ²) E, where μ = ρ / ρ0 - 1 and E is the energy per initial volume.
// The terms in μ² act only in compression.
import package::materials::point::{Increment, Point, balancedPressure, energyOf};

struct Parameters {
  c0: f32,
  c1: f32,
  c2: f32,
  c3: f32,
  c4: f32,
  c5: f32,
  c6: f32,
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  let volume = 1.0 + increment.dilation;
  let mu = -increment.dilation / volume;
  let squeeze = max(mu, 0.0);
  let cold = law.c0 + mu * (law.c1 + law.c2 * squeeze + law.c3 * mu * mu);
  let slope = law.c4 + mu * (law.c5 + law.c6 * squeeze);
  var result = point;
  result.pressure = balancedPressure(point, increment, cold, slope * increment.initialDensity);
  let energy = energyOf(result, increment) * increment.initialDensity;
  let steepness = law.c1 + 2.0 * law.c2 * squeeze + 3.0 * law.c3 * mu * mu + (law.c5 + 2.0 * law.c6 * squeeze) * energy;
  result.bulkModulus = steepness / volume + volume * slope * result.pressure;
  return result;
}
