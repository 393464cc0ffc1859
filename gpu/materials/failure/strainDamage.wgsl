// Elastodamage (Gan, Chen and Montgomery-Smith, Eq. 38 onward). The damage is the share of the stiffness that is lost.
import package::materials::point::{Increment, Point, withGap};
import package::materials::principal::principalOf;
import package::core::tensor::{contract, trace};

struct Parameters {
  limitStrain: f32,
  c0: f32,
  c1: f32,
  // Zero is none.
  ruptureStrain: f32,
}

const RUPTURED = 0.99;

fn damageAt(law: Parameters, strain: f32) -> f32 {
  let damage = 2.0 * law.c0 * (1.0 - exp(-law.c1 * max(strain / law.limitStrain - 1.0, 0.0)));
  return select(damage, 1.0, damage >= RUPTURED || (law.ruptureStrain > 0.0 && strain >= law.ruptureStrain));
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  var result = point;
  let before = point.state.damage;
  let pressureBefore = point.pressure + point.bulkModulus * trace(increment.strain);
  if before < 1.0 {
    // The stress that undamaged material would have at this strain.
    let lost = before / (1.0 - before);
    let deviator = point.deviator + increment.deviatorBefore * lost;
    let pressure = point.pressure + pressureBefore * lost;
    let mean = -pressure / (3.0 * point.bulkModulus);
    // No principal deviator exceeds √(2/3) of the norm.
    if damageAt(law, mean + sqrt(contract(deviator, deviator) * (1.0 / 6.0)) / point.shearModulus) > before {
      let greatest = mean + principalOf(deviator).values.x / (2.0 * point.shearModulus);
      result.state.damage = max(before, damageAt(law, greatest));
    }
    result.deviator = deviator * (1.0 - result.state.damage);
    result.pressure = pressure * (1.0 - result.state.damage);
    return result;
  }
  // Ruptured material carries pressure once it is back at its initial volume.
  result.deviator = mat3x3f();
  result.pressure = point.bulkModulus * max(-increment.dilation, 0.0);
  if increment.dilation > 0.0 {
    result.viscousPressure = 0.0;
  }
  return withGap(result, increment);
}
