// The cone √J2 + α σm = k, where σm is the mean stress, with the flow potential √J2 + β σm and a cut-off on σm.
import package::materials::point::{Increment, Point};
import package::materials::soil::{Soil, Strength, returned, strengthOf, withOpening};
import package::core::tensor::contract;

struct Parameters {
  @align(16) soil: Soil,
  // The sign of sin φ in the factor 2√3 / (3 ± sin φ) of a triaxial fit, or 0 for the fit in plane strain.
  @align(16) fit: f32,
}

// (α, β, k).
fn coneOf(strength: Strength, fit: f32) -> vec3f {
  let sines = vec2f(strength.sine, strength.dilationSine);
  var factors: vec2f;
  if fit == 0.0 {
    // Exact once the out-of-plane stress has adjusted to the flow, for any dilation angle.
    factors.y = 1.0 / sqrt(1.0 + sines.y * sines.y * (1.0 / 3.0));
    factors.x = 1.0 / (factors.y * (1.0 + sines.x * sines.y * (1.0 / 3.0)));
  } else {
    factors = 2.0 * sqrt(3.0) / (3.0 + fit * sines);
  }
  return vec3f(sines * factors, strength.cohesion * factors.x);
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  let trial = withOpening(point);
  // Without softening these are the same for every particle, and are worked out once.
  var strength = strengthOf(law.soil, 0.0);
  var cone = coneOf(strength, law.fit);
  if law.soil.softeningRate > 0.0 {
    strength = strengthOf(law.soil, trial.state.plasticStrain);
    cone = coneOf(strength, law.fit);
  }
  let shear = sqrt(0.5 * contract(trial.deviator, trial.deviator));
  let excess = shear - cone.x * trial.pressure - cone.z;
  if excess <= 0.0 && -trial.pressure <= strength.tension {
    return trial;
  }
  // Back to the cone. If that ends beyond the cut-off, then to the cut-off, the edge between the two, or the apex.
  let flow = max(excess, 0.0) / (trial.shearModulus + trial.bulkModulus * cone.x * cone.y);
  let pressure = max(trial.pressure + trial.bulkModulus * cone.y * flow, -strength.tension);
  let allowed = clamp(cone.z + cone.x * pressure, 0.0, shear);
  let parted = pressure == 0.0 && strength.tension == 0.0;
  return returned(trial, increment, trial.deviator * (allowed / max(shear, 1e-30)), pressure, parted);
}
