// What the laws of ductile failure share.
import package::materials::point::{Increment, Point, withGap};

// Adds the step's plastic strain, over the strain at failure, to the damage. At 1 the particle has failed: it carries
// no shear and no tension, and pressure only once it is back at its initial volume. A spall stress of 0 is none.
fn damaged(point: Point, increment: Increment, failureStrain: f32, scatter: f32, spallStress: f32) -> Point {
  var result = point;
  let flow = point.state.plasticStrain - increment.stateBefore.plasticStrain;
  let spalls = spallStress > 0.0 && point.pressure < -spallStress;
  let grown = point.state.damage + flow / (failureStrain * (1.0 + scatter * point.state.flaw));
  result.state.damage = select(min(grown, 1.0), 1.0, spalls);
  if result.state.damage < 1.0 {
    return result;
  }
  result.deviator = mat3x3f();
  result.pressure = max(point.pressure, 0.0);
  if increment.dilation > 0.0 {
    result.pressure = 0.0;
    result.viscousPressure = 0.0;
  }
  return withGap(result, increment);
}
