// The concrete of Hu and Chen (2006), Section 2.2 and Fig. 10.
import package::materials::decohesion::{Crack, cracked};
import package::materials::microcracks::{SHATTERED, bifurcationBetween, ellipticityAt, weakenedBy};
import package::materials::point::{Increment, Point, withGap};
import package::materials::principal::principalOf;
import package::core::tensor::{contract, deviatorOf, trace};

struct Parameters {
  @align(16) crack: Crack,
  // The cone is √J2 = shearStrength + friction × p, and the flow potential has `dilatancy` in place of `friction`.
  @align(16) friction: f32,
  dilatancy: f32,
  shearStrength: f32,
  poissonsRatio: f32,
  // r = √(5 k / 2) K_IC / (ρ C).
  flawRate: f32,
  flawExponent: f32,
  leastStrainRate: f32,
}

// The strain of the material between the cracks: its deviator and its trace.
struct Strain {
  deviator: mat3x3f,
  volume: f32,
}

// `sound` is the point with the moduli that the elasticity gave it.
fn loaded(law: Parameters, sound: Point, strain: Strain, crackDensity: f32) -> Point {
  let weakened = weakenedBy(crackDensity, law.poissonsRatio);
  var result = sound;
  result.bulkModulus = sound.bulkModulus * weakened.moduli.x;
  result.shearModulus = sound.bulkModulus * weakened.moduli.y;
  result.deviator = strain.deviator * (2.0 * result.shearModulus);
  result.pressure = -result.bulkModulus * strain.volume;
  result.state.crackDensity = crackDensity;
  result.state.damage = weakened.damage;
  return result;
}

fn trialStrain(law: Parameters, sound: Point, increment: Increment) -> Strain {
  let moduli = sound.bulkModulus * weakenedBy(sound.state.crackDensity, law.poissonsRatio).moduli;
  let swelling = trace(increment.strain);
  let pressureBefore = sound.pressure + sound.bulkModulus * swelling;
  return Strain(
    increment.deviatorBefore * (0.5 / moduli.y) + deviatorOf(increment.strain),
    swelling - pressureBefore / moduli.x,
  );
}

// Damage grows with the strain, but no further than to bifurcation, which sets the crack's normal and strength.
fn inTension(law: Parameters, sound: Point, strain: Strain) -> Point {
  let before = sound.state.crackDensity;
  let rate = max(sound.state.peakStrainRate, law.leastStrainRate);
  let logDensity = 2.0 * log(law.flawRate / rate) + law.flawExponent * log(strain.volume * (1.0 / 3.0));
  let density = min(exp(clamp(logDensity, -60.0, 0.0)), 0.99 * SHATTERED);
  // No principal deviator exceeds √(2/3) of the norm.
  let mostShape = sqrt((2.0 / 3.0) * contract(strain.deviator, strain.deviator)) / strain.volume;
  if density <= before || ellipticityAt(density, law.poissonsRatio, law.flawExponent, mostShape) > 0.0 {
    return loaded(law, sound, strain, max(density, before));
  }
  let principal = principalOf(strain.deviator);
  let shape = principal.values.x / strain.volume;
  if ellipticityAt(density, law.poissonsRatio, law.flawExponent, shape) > 0.0 {
    return loaded(law, sound, strain, density);
  }
  // One step can overshoot by far, so the strength is that of the strain scaled back to where it bifurcated.
  let critical = bifurcationBetween(before, density, law.poissonsRatio, law.flawExponent, shape);
  var result = loaded(law, sound, strain, critical);
  let reached = exp((log(critical) - logDensity) / law.flawExponent);
  result.state.crackStrength = reached * (2.0 * result.shearModulus * principal.values.x - result.pressure);
  result.state.crackNormal = principal.directions[0];
  return result;
}

// Drucker-Prager. In tension the cone opens again, steeply enough to let uniaxial tension pass: the paper has no limit
// on shear there, and the strength would jump where the pressure changes sign.
fn withinCone(law: Parameters, point: Point) -> Point {
  let shear = sqrt(0.5 * contract(point.deviator, point.deviator));
  let slope = select(-sqrt(3.0), law.friction, point.pressure > 0.0);
  let excess = shear - law.shearStrength - slope * point.pressure;
  if excess <= 0.0 {
    return point;
  }
  let dilatancy = select(0.0, law.dilatancy, point.pressure > 0.0);
  let flow = excess / (point.shearModulus + point.bulkModulus * law.friction * dilatancy);
  var result = point;
  result.deviator *= 1.0 - point.shearModulus * flow / shear;
  result.pressure += point.bulkModulus * dilatancy * flow;
  result.state.plasticStrain += flow / sqrt(3.0);
  return result;
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  let strain = trialStrain(law, point, increment);
  var result = point;
  if point.state.crackStrength == 0.0 && strain.volume > 0.0 {
    let rate = trace(increment.strain) / (3.0 * increment.duration);
    result.state.peakStrainRate = max(point.state.peakStrainRate, rate);
    result = inTension(law, result, strain);
  } else {
    result = loaded(law, point, strain, point.state.crackDensity);
    result.state.crackNormal = increment.rotation * point.state.crackNormal;
  }
  if result.state.crackStrength > 0.0 {
    result.state.crackNormal = normalize(result.state.crackNormal);
    result = cracked(law.crack, result, increment);
  }
  return withGap(withinCone(law, result), increment);
}
