// Takes a piece of material through one step of deformation.
import package::generated::materials::{State, applyLaws, initialDensityOf};
import package::materials::point::{Increment, Point, energyOf, waveSpeedOf};
import package::core::tensor::{IDENTITY, Symmetric, deviatorOf, isotropic, outer, pack, symmetricPart, trace, unpack};

// What a material keeps from one step to the next.
struct Matter {
  stress: Symmetric,
  viscousPressure: f32,
  // J - 1 and F - I, so that single precision keeps small strains.
  dilation: f32,
  energy: f32,
  // Or the speed at which viscosity spreads a motion, if that limits the step more.
  waveSpeed: f32,
  @if(state) state: State,
  @if(deformation) displacementGradient: mat3x3f,
}

const SLOWLY = package::materials::point::SLOWLY;

// The stress that acts on the grid.
fn totalStress(matter: Matter) -> mat3x3f {
  return unpack(matter.stress) - isotropic(matter.viscousPressure);
}

// The rotation (I - W/2)⁻¹ (I + W/2) for the skew part W of `gradient` over `divisor` (Hughes and Winget 1980).
fn rotationOf(gradient: mat3x3f, divisor: f32) -> mat3x3f {
  let w = 0.5 * vec3f(gradient[1].z - gradient[2].y, gradient[2].x - gradient[0].z, gradient[0].y - gradient[1].x);
  let spin = mat3x3f(0.0, w.z, -w.y, -w.z, 0.0, w.x, w.y, -w.x, 0.0);
  let scale = 1.0 / (divisor * divisor + 0.25 * dot(w, w));
  return IDENTITY + (divisor * spin + outer(0.5 * w, w) - isotropic(0.5 * dot(w, w))) * scale;
}

// `gradient` is that of the step's displacement, with respect to positions at the start of the step.
fn deform(matter: Matter, body: u32, gradient: mat3x3f, duration: f32) -> Matter {
  // With respect to positions at the middle of the step, a rigid turn of any size has no strain. That gradient is
  // A (I + A/2)⁻¹, which the Cayley-Hamilton theorem gives in the invariants of A.
  let square = gradient * gradient;
  let first = trace(gradient);
  let second = 0.5 * (first * first - trace(square));
  let third = determinant(gradient);
  let divisor = 1.0 + 0.5 * first + 0.25 * second + 0.125 * third;
  let midpoint = (1.0 + 0.5 * first) * gradient - 0.5 * square + isotropic(0.25 * third);
  let rotation = rotationOf(midpoint, divisor);
  let stress = unpack(matter.stress);

  var point: Point;
  point.deviator = unpack(pack(rotation * deviatorOf(stress) * transpose(rotation)));
  point.pressure = -trace(stress) * (1.0 / 3.0);
  @if(state) point.state = matter.state;

  var increment: Increment;
  increment.strain = symmetricPart(midpoint) * (1.0 / divisor);
  increment.rotation = rotation;
  increment.duration = duration;
  increment.initialDensity = initialDensityOf(body);
  // det(I + A) - 1, without the cancellation that would lose a small strain.
  increment.dilationChange = (1.0 + matter.dilation) * (first + second + third);
  increment.dilation = matter.dilation + increment.dilationChange;
  @if(deformation) increment.displacementGradient =
    matter.displacementGradient + gradient + gradient * matter.displacementGradient;
  increment.deviatorBefore = point.deviator;
  increment.pressureBefore = point.pressure + matter.viscousPressure;
  increment.energyBefore = matter.energy;
  @if(state) increment.stateBefore = matter.state;

  point = applyLaws(body, point, increment);

  var result: Matter;
  result.stress = pack(point.deviator - isotropic(point.pressure));
  result.viscousPressure = point.viscousPressure;
  result.dilation = increment.dilation;
  result.energy = energyOf(point, increment);
  result.waveSpeed = max(waveSpeedOf(point, increment), 1.5 * point.viscousSpeed);
  @if(state) result.state = point.state;
  @if(deformation) result.displacementGradient = increment.displacementGradient;
  return result;
}
