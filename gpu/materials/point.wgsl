// What a law sees. Each law is `fn update(law: Parameters, point: Point, increment: Increment) -> Point`, and a
// material is its laws applied in turn. Stress is positive in tension, and pressure in compression.
import package::generated::materials::State;
import package::core::tensor::contract;

// The material at the end of the step, as far as the laws before have taken it.
struct Point {
  deviator: mat3x3f,
  pressure: f32,
  viscousPressure: f32,
  // The tangent moduli, which set the wave speed.
  bulkModulus: f32,
  shearModulus: f32,
  // The kinematic viscosity over the cell size, which limits the time step as a wave speed does.
  viscousSpeed: f32,
  // The share of an explosive that has not burnt, and the pressure that it has.
  @if(burn) unburnt: f32,
  @if(burn) unburntPressure: f32,
  // The variables that the catalogue lists for the model's laws.
  @if(state) state: State,
}

// A duration so long that no rate effect shows. It stands for a change that takes none of the model's time.
const SLOWLY = 1e18;

struct Increment {
  strain: mat3x3f,
  // The stress has been turned by this already.
  rotation: mat3x3f,
  duration: f32,
  initialDensity: f32,
  // J - 1 at the end of the step, where J is the volume over the initial volume, and its change in the step.
  dilation: f32,
  dilationChange: f32,
  // F - I at the end of the step, where F is the deformation gradient.
  @if(deformation) displacementGradient: mat3x3f,
  // At the start of the step. The pressure includes the viscous part, and the energy is per unit mass.
  deviatorBefore: mat3x3f,
  pressureBefore: f32,
  energyBefore: f32,
  @if(state) stateBefore: State,
}

fn densityOf(increment: Increment) -> f32 {
  return increment.initialDensity / (1.0 + increment.dilation);
}

fn waveSpeedOf(point: Point, increment: Increment) -> f32 {
  let modulus = max(point.bulkModulus, 0.0) + (4.0 / 3.0) * point.shearModulus;
  return sqrt(modulus * (1.0 + increment.dilation) * (1.0 / increment.initialDensity));
}

// The internal energy per unit mass if the step ends at this point, by the trapezoidal rule.
fn energyOf(point: Point, increment: Increment) -> f32 {
  let meanVolume = 1.0 + increment.dilation - 0.5 * increment.dilationChange;
  let distortion = meanVolume * contract(increment.deviatorBefore + point.deviator, increment.strain);
  let compression = -increment.dilationChange * (increment.pressureBefore + point.pressure + point.viscousPressure);
  return increment.energyBefore + 0.5 * (distortion + compression) * (1.0 / increment.initialDensity);
}

// Solves pressure = cold + slope × energy together with the energy that this pressure leads to. It is the limit of
// the iteration in Gan, Chen and Montgomery-Smith, Eqs. 27 to 31, which has a closed form as the law is linear in energy.
fn balancedPressure(point: Point, increment: Increment, cold: f32, slope: f32) -> f32 {
  var unloaded = point;
  unloaded.pressure = 0.0;
  var terms = vec2f(cold, slope);
  @if(burn) terms = mix(terms, vec2f(point.unburntPressure, 0.0), point.unburnt);
  let feedback = 0.5 * terms.y * increment.dilationChange * (1.0 / increment.initialDensity);
  // The pole lies at a compression that no stable step reaches.
  return (terms.x + terms.y * energyOf(unloaded, increment)) / max(1.0 + feedback, 0.1);
}

// No wave crosses material that has parted until it has closed again, so its low density must not shorten the step.
fn withGap(point: Point, increment: Increment) -> Point {
  var result = point;
  let closed = 1.0 / max(1.0 + increment.dilation, 1.0);
  result.bulkModulus *= closed;
  result.shearModulus *= closed;
  return result;
}

fn vonMisesOf(deviator: mat3x3f) -> f32 {
  return sqrt(1.5 * contract(deviator, deviator));
}
