// σ = 2 μ D' + ζ tr(D) I - p I, where D is the rate of strain and D' its deviator (Hu and Chen 2006, Eq. 10).
import package::materials::point::{Increment, Point, densityOf};
import package::core::tensor::{deviatorOf, trace};

struct Parameters {
  shear: f32,
  bulk: f32,
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  let rate = increment.strain * (1.0 / increment.duration);
  var result = point;
  result.deviator = 2.0 * law.shear * deviatorOf(rate);
  result.viscousPressure -= law.bulk * trace(rate);
  result.viscousSpeed += 2.0 * ((4.0 / 3.0) * law.shear + law.bulk) / densityOf(increment);
  return result;
}
