// p = (γ - 1) ρ e.
import package::materials::point::{Increment, Point, balancedPressure, densityOf};

struct Parameters {
  gamma: f32,
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  var result = point;
  result.pressure = max(balancedPressure(point, increment, 0.0, (law.gamma - 1.0) * densityOf(increment)), 0.0);
  result.bulkModulus = law.gamma * result.pressure;
  return result;
}
