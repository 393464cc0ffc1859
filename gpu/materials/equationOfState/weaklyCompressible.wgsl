// p = c² (ρ - ρ0).
import package::materials::point::{Increment, Point, densityOf};

struct Parameters {
  soundSpeed: f32,
  leastPressure: f32,
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  var result = point;
  result.bulkModulus = densityOf(increment) * law.soundSpeed * law.soundSpeed;
  result.pressure = max(-result.bulkModulus * increment.dilation, law.leastPressure);
  return result;
}
