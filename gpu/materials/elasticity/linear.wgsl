// Hooke's law in rate form. The stress has already been turned with the material.
import package::materials::point::{Increment, Point};
import package::core::tensor::{deviatorOf, trace};

struct Parameters {
  youngsModulus: f32,
  poissonsRatio: f32,
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  var result = point;
  result.shearModulus = law.youngsModulus / (2.0 * (1.0 + law.poissonsRatio));
  result.bulkModulus = law.youngsModulus / (3.0 * (1.0 - 2.0 * law.poissonsRatio));
  result.deviator += 2.0 * result.shearModulus * deviatorOf(increment.strain);
  result.pressure -= result.bulkModulus * trace(increment.strain);
  return result;
}
