// The stress of a trial motion, from the same laws as in an explicit step.
import package::core::forces::momentOf;
import package::core::motion::{StrainStep, strained};
import package::core::particles::{toGrid, volumeOf};
import package::core::tensor::{deviatorOf, isotropic, symmetricPart, trace};
import package::generated::buffers::{attempt, particles};
import package::generated::hooks::beforeStrain;
import package::generated::materials::{applyLaws, initialDensityOf};
import package::materials::matter::{SLOWLY, totalStress};
import package::materials::point::Increment;

// The gradient that the laws would be given, once features have taken out any strain that causes no stress.
fn stressingGradient(p: u32, gradient: mat3x3f) -> mat3x3f {
  return beforeStrain(StrainStep(particles[p].matter, gradient * toGrid(p)), p, attempt.step).gradient;
}

fn trialMoment(p: u32, gradient: mat3x3f) -> mat3x3f {
  return momentOf(p, totalStress(strained(p, gradient * toGrid(p), attempt.step)), gradient);
}

// What Hooke's law adds to the moment, with the moduli that the laws give to unstrained material. The gradient is
// with respect to present positions.
fn elasticMoment(p: u32, gradient: mat3x3f) -> mat3x3f {
  var rest: Increment;
  rest.duration = SLOWLY;
  rest.initialDensity = initialDensityOf(particles[p].body);
  let fresh = applyLaws(particles[p].body, package::materials::point::Point(), rest);
  let strain = symmetricPart(gradient);
  let stress = deviatorOf(strain) * (2.0 * fresh.shearModulus) + isotropic(fresh.bulkModulus * trace(strain));
  return momentOf(p, stress, mat3x3f());
}

// Its volume times its modulus in a longitudinal wave.
fn stiffnessOf(p: u32) -> f32 {
  return particles[p].mass * particles[p].matter.waveSpeed * particles[p].matter.waveSpeed;
}

fn sizeOf(tensor: mat3x3f) -> f32 {
  return sqrt(dot(tensor[0], tensor[0]) + dot(tensor[1], tensor[1]) + dot(tensor[2], tensor[2]));
}

// The largest strain that enters the trial stress, which is what round-off is a share of.
fn strainScaleOf(p: u32, gradient: mat3x3f) -> f32 {
  var scale = max(sizeOf(gradient), sizeOf(stressingGradient(p, mat3x3f())));
  scale += sizeOf(totalStress(particles[p].matter)) * volumeOf(p) / stiffnessOf(p);
  @if(hyperelastic) scale += sizeOf(particles[p].matter.displacementGradient);
  return scale;
}
