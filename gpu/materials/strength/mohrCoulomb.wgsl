// Mohr-Coulomb with a cut-off on each principal tension, returned in principal stresses σ1 ≥ σ2 ≥ σ3. The surface is
// k σ1 - σ3 = 2 c √k with k = (1 + sin φ) / (1 - sin φ); the flow potential has the dilation angle in place of φ.
import package::materials::point::{Increment, Point};
import package::materials::principal::{principalOf, tensorWith};
import package::materials::soil::{Soil, returned, strengthOf, withOpening};
import package::core::tensor::{contract, deviatorOf};

struct Parameters {
  soil: Soil,
}

struct Surface {
  slope: f32,
  flowSlope: f32,
  compressiveStrength: f32,
  tension: f32,
  // Lamé's constants.
  lame: f32,
  shear: f32,
}

fn excessOf(surface: Surface, stress: vec3f) -> f32 {
  return surface.slope * stress.x - stress.z - surface.compressiveStrength;
}

// Along a direction of plastic strain, until the stress is on the main plane.
fn alongFlow(surface: Surface, stress: vec3f, flow: vec3f) -> vec3f {
  let relief = surface.lame * (flow.x + flow.y + flow.z) + 2.0 * surface.shear * flow;
  return stress - relief * (excessOf(surface, stress) / (surface.slope * relief.x - relief.z));
}

// To a plane, or to the edge where two principal stresses meet if they would otherwise change places.
fn shearReturn(surface: Surface, stress: vec3f) -> vec3f {
  if excessOf(surface, stress) <= 0.0 {
    return stress;
  }
  let m = surface.flowSlope;
  let onPlane = alongFlow(surface, stress, vec3f(m, 0.0, -1.0));
  if onPlane.x >= onPlane.y && onPlane.y >= onPlane.z {
    return onPlane;
  }
  if stress.x - stress.y < m * (stress.y - stress.z) {
    return alongFlow(surface, vec3f(vec2f(0.5 * (stress.x + stress.y)), stress.z), vec3f(0.5 * m, 0.5 * m, -1.0));
  }
  return alongFlow(surface, vec3f(stress.x, vec2f(0.5 * (stress.y + stress.z))), vec3f(m, -0.5, -0.5));
}

fn poissonsRatioOf(surface: Surface) -> f32 {
  return 0.5 * surface.lame / (surface.lame + surface.shear);
}

// To the cut-off in one, two or three directions.
fn tensionReturn(surface: Surface, stress: vec3f) -> vec3f {
  let ratio = poissonsRatioOf(surface);
  let over = stress - surface.tension;
  let sides = stress.yz - max(over.x, 0.0) * ratio / (1.0 - ratio);
  if sides.x <= surface.tension {
    return vec3f(min(stress.x, surface.tension), sides);
  }
  return vec3f(vec2f(surface.tension), min(stress.z - ratio * (over.x + over.y), surface.tension));
}

fn returnOf(surface: Surface, stress: vec3f) -> vec3f {
  let sheared = shearReturn(surface, stress);
  if sheared.x <= surface.tension && sheared.z <= surface.tension {
    return sheared;
  }
  let cracked = tensionReturn(surface, stress);
  let least = min(surface.slope * surface.tension - surface.compressiveStrength, surface.tension);
  if cracked.z >= least && stress.x >= surface.tension {
    return cracked;
  }
  // Both are active: the line where they meet, or a corner at one of its ends.
  let middle = stress.y + poissonsRatioOf(surface) * (surface.tension - stress.x + least - stress.z);
  return vec3f(surface.tension, clamp(middle, least, surface.tension), least);
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  let trial = withOpening(point);
  let strength = strengthOf(law.soil, trial.state.plasticStrain);
  // No principal deviator exceeds 1.155 √J2, nor the middle one 0.58 √J2; that spares most points the eigenvectors.
  let shear = sqrt(0.5 * contract(trial.deviator, trial.deviator));
  let mostShear = shear + strength.sine * (0.29 * shear - trial.pressure);
  if mostShear <= strength.cohesion && 1.155 * shear - trial.pressure <= strength.tension {
    return trial;
  }

  let sines = vec2f(strength.sine, strength.dilationSine);
  let slopes = (1.0 + sines) / (1.0 - sines);
  let lame = trial.bulkModulus - (2.0 / 3.0) * trial.shearModulus;
  let compressive = 2.0 * strength.cohesion / (1.0 - sines.x);
  let surface = Surface(slopes.x, slopes.y, compressive, strength.tension, lame, trial.shearModulus);
  let principal = principalOf(trial.deviator);
  let before = principal.values - trial.pressure;
  let after = returnOf(surface, before);
  if all(after == before) {
    return trial;
  }
  let deviator = deviatorOf(tensorWith(principal.directions, after));
  return returned(trial, increment, deviator, -(after.x + after.y + after.z) * (1.0 / 3.0), all(after == vec3f(0.0)));
}
