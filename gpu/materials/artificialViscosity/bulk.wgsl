// q = ρ (c2 (h D)² + c1 c h |D|) in compression, where D is the volumetric strain rate, c the wave speed and h = 1 the
// cell size (von Neumann and Richtmyer 1950, with Landshoff's linear term).
import package::materials::point::{Increment, Point, densityOf, waveSpeedOf};
import package::core::tensor::trace;

struct Parameters {
  quadratic: f32,
  linear: f32,
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  let closing = max(-trace(increment.strain), 0.0) / increment.duration;
  var result = point;
  let speed = law.quadratic * closing + law.linear * waveSpeedOf(point, increment);
  result.viscousPressure += densityOf(increment) * closing * speed;
  result.viscousSpeed += speed + law.quadratic * closing;
  return result;
}
