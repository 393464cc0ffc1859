// What the formulas of a model need, once host/formulas.ts has turned them into WGSL.
import package::core::particles::positionOf;
import package::generated::buffers::{particles, settings};

// Where and when a formula is evaluated, in SI units and the model's own coordinates.
struct Place {
  position: vec3f,
  initial: vec3f,
  time: f32,
}

// The material point that starts `offset` from a particle's centre, and is now `lever` from it.
fn placeOn(p: u32, offset: vec3f, lever: vec3f, time: f32) -> Place {
  let units = settings.units;
  return Place(
    units.origin + (positionOf(p) + lever) * units.length,
    units.origin + (particles[p].origin + offset) * units.length,
    time * units.time,
  );
}

// base^exponent for a whole exponent, where `pow` is undefined if the base is negative.
fn wholePower(base: f32, exponent: i32) -> f32 {
  var result = 1.0;
  for (var i = 0; i < abs(exponent); i++) {
    result *= base;
  }
  if exponent < 0 {
    return 1.0 / result;
  }
  return result;
}

// As `pow`, which WGSL leaves undefined for 0^0, and for a negative base even where the exponent is whole.
fn anyPower(base: f32, exponent: f32) -> f32 {
  if exponent == 0.0 {
    return 1.0;
  }
  if base < 0.0 && exponent == floor(exponent) {
    return select(1.0, -1.0, exponent % 2.0 != 0.0) * pow(-base, exponent);
  }
  return pow(base, exponent);
}
