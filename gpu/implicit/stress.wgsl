// The stress of a trial motion, from the same laws as in an explicit step.
import package::generated::materials::{applyLaws, initialDensityOf};
import package::implicit::control::attempt;
import package::implicit::points::chartOf;
import package::materials::matter::{Matter, SLOWLY, deform, totalStress};
import package::materials::point::{Increment, Point};
import package::state::particles::{particles, volumeOf};
import package::tensor::{IDENTITY, cofactor, deviatorOf, isotropic, symmetricPart, trace};

fn matterAfter(p: u32, gradient: mat3x3f) -> Matter {
  return deform(particles[p].matter, particles[p].body, gradient * chartOf(p), attempt.step);
}

// The stress acts on the volume and the faces that the particle has at the end of the step.
fn momentOf(p: u32, stress: mat3x3f, gradient: mat3x3f) -> mat3x3f {
  return stress * cofactor(IDENTITY + gradient * chartOf(p)) * transpose(chartOf(p)) * -volumeOf(p);
}

fn trialMoment(p: u32, gradient: mat3x3f) -> mat3x3f {
  return momentOf(p, totalStress(matterAfter(p, gradient)), gradient);
}

// What Hooke's law adds to the moment, with the moduli that the laws give to unstrained material.
fn elasticMoment(p: u32, gradient: mat3x3f) -> mat3x3f {
  var rest: Increment;
  rest.duration = SLOWLY;
  rest.initialDensity = initialDensityOf(particles[p].body);
  let fresh = applyLaws(particles[p].body, Point(), rest);
  let strain = symmetricPart(gradient * chartOf(p));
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
  var scale = sizeOf(gradient) + sizeOf(totalStress(particles[p].matter)) * volumeOf(p) / stiffnessOf(p);
  @if(hyperelastic) scale += sizeOf(particles[p].matter.displacementGradient);
  return scale;
}
