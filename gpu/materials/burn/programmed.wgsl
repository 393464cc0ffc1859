// Each particle is lit when its fuse runs out, and burns while the front moves on by its own width (Wilkins 1964).
import package::materials::point::{Increment, Point, SLOWLY};

struct Parameters {
  speed: f32,
  width: f32,
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  var result = point;
  @if(!settling) if increment.duration < 0.5 * SLOWLY {
    result.state.fuse -= increment.duration;
  }
  result.state.burnFraction = clamp(-result.state.fuse * law.speed / law.width, 0.0, 1.0);
  result.unburnt = 1.0 - result.state.burnFraction;
  // The moduli are those of the elasticity, and zero without one.
  result.unburntPressure = -point.bulkModulus * increment.dilation;
  result.deviator *= result.unburnt;
  result.shearModulus *= result.unburnt;
  return result;
}
