// A cohesive crack (Hu and Chen 2006, Eqs. 5 to 8). With normal and shear tractions τn and τt, it holds while
// √(τn² + (τt / Cm)²) ≤ τnp (1 - λ^θ). Its faces part by u0 dλ along the normal of that surface, which is smeared as a
// strain over the width of the band in which the method can open a crack.
import package::generated::model::CRACK_BAND;
import package::materials::point::{Increment, Point};
import package::materials::principal::{principalOf, tensorWith};
import package::core::tensor::{contract, deviatorOf, isotropic, largest, outer, trace};

struct Crack {
  opening: f32,
  shearRatio: f32,
  exponent: f32,
}

fn strengthLeft(crack: Crack, decohesion: f32) -> f32 {
  if crack.exponent == 1.0 || decohesion <= 0.0 {
    return 1.0 - decohesion;
  }
  return 1.0 - pow(decohesion, crack.exponent);
}

fn withStress(point: Point, stress: mat3x3f) -> Point {
  var result = point;
  result.deviator = deviatorOf(stress);
  result.pressure = -trace(stress) * (1.0 / 3.0);
  return result;
}

// The strain that stands for a whole opening u0. A slanted band that runs through cells is thinner than a cell.
fn strainOfOpening(crack: Crack, normal: vec3f) -> f32 {
  return crack.opening / (CRACK_BAND * largest(abs(normal)));
}

// By backward Euler, τ = trial × s / (s + relief × Δλ) in each of the two directions, where s is the strength at the
// end of the step. Returns the λ for which that lies on the surface.
fn decohesionFor(crack: Crack, point: Point, trial: vec2f, relief: vec2f) -> f32 {
  let before = point.state.decohesion;
  var bracket = vec2f(before, 1.0);
  if before >= 1.0 || length(trial / relief) >= 1.0 - before {
    return 1.0;
  }
  var turns = 0;
  while turns < 24 {
    let middle = 0.5 * (bracket.x + bracket.y);
    let scaled = trial / (point.state.crackStrength * strengthLeft(crack, middle) + relief * (middle - before));
    bracket = select(vec2f(bracket.x, middle), vec2f(middle, bracket.y), dot(scaled, scaled) > 1.0);
    turns++;
  }
  return 0.5 * (bracket.x + bracket.y);
}

// The crack that the bifurcation chose. Once open, it carries no compression until it has closed again.
fn firstCrack(crack: Crack, point: Point) -> Point {
  let normal = point.state.crackNormal;
  let stress = point.deviator - isotropic(point.pressure);
  let pull = dot(normal, stress * normal);
  let shear = stress * normal - pull * normal;
  let shearModulus = point.shearModulus;
  let lame = point.bulkModulus - (2.0 / 3.0) * shearModulus;
  let stiffness = lame + 2.0 * shearModulus;
  if pull <= 0.0 && point.state.opening == 0.0 {
    return point;
  }

  var result = point;
  let trial = vec2f(max(pull, 0.0), length(shear) / crack.shearRatio);
  // The share of each traction that stays.
  var kept = vec2f(1.0);
  if length(trial) >= point.state.crackStrength * strengthLeft(crack, point.state.decohesion) {
    let moduli = vec2f(stiffness, shearModulus / (crack.shearRatio * crack.shearRatio));
    let relief = moduli * strainOfOpening(crack, normal);
    result.state.decohesion = decohesionFor(crack, point, trial, relief);
    let strength = point.state.crackStrength * strengthLeft(crack, result.state.decohesion);
    kept = strength / max(strength + relief * (result.state.decohesion - point.state.decohesion), vec2f(1e-30));
  }
  let parting = select(max(pull / stiffness, -point.state.opening), (1.0 - kept.x) * pull / stiffness, pull > 0.0);
  result.state.opening += parting;
  let slip = (1.0 - kept.y) * shear;
  let relieved = isotropic(lame * parting) + outer(normal, normal) * (2.0 * shearModulus * parting);
  return withStress(result, stress - relieved - outer(slip, normal) - outer(normal, slip));
}

// The paper has one crack to a particle. Tension along that crack would then never break it, so any principal tension
// beyond the crack's strength opens further cracks, which soften together by the same law.
fn crossCracks(crack: Crack, point: Point) -> Point {
  let strength = point.state.crackStrength * strengthLeft(crack, point.state.crossDecohesion);
  // No principal deviator exceeds 1.155 √J2.
  if 1.155 * sqrt(0.5 * contract(point.deviator, point.deviator)) - point.pressure <= strength {
    return point;
  }
  let principal = principalOf(point.deviator);
  let values = principal.values - point.pressure;
  let stiffness = point.bulkModulus + (4.0 / 3.0) * point.shearModulus;
  let relief = stiffness * strainOfOpening(crack, principal.directions[0]);
  var result = point;
  result.state.crossDecohesion = min(point.state.crossDecohesion + max(values.x - strength, 0.0) / relief, 1.0);
  return withStress(result, tensorWith(principal.directions, min(values, vec3f(strength))));
}

fn cracked(crack: Crack, point: Point, increment: Increment) -> Point {
  var result = crossCracks(crack, firstCrack(crack, point));
  if result.state.crossDecohesion >= 1.0 && increment.dilation > 0.0 {
    // Rubble that is looser than it started.
    result = withStress(result, mat3x3f());
    result.state.opening = 0.0;
  }
  return result;
}
