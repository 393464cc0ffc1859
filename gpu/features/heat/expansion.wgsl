// Thermal expansion. The material is stretched by 1 + α (T - T₀) along every axis with no stress, so the laws are given
// the deformation with that stretch taken out. The particle keeps the whole deformation.
import package::core::motion::StrainStep;
import package::core::particles::volumeOf;
import package::core::tensor::{IDENTITY, trace};
import package::features::heat::conduction::thermalOf;
import package::generated::buffers::particles;
import package::materials::matter::{Matter, totalStress};

// The same state, with every length `1 + strain` times as long.
fn enlarged(given: Matter, strain: f32) -> Matter {
  var matter = given;
  matter.dilation += (1.0 + given.dilation) * strain * (3.0 + strain * (3.0 + strain));
  @if(deformation) matter.displacementGradient += (IDENTITY + given.displacementGradient) * strain;
  return matter;
}

fn beforeStrain(given: StrainStep, p: u32, duration: f32) -> StrainStep {
  let last = particles[p].thermalStrain;
  let next = thermalOf(p).expansion * (given.matter.state.temperature - particles[p].stressFreeTemperature);
  let gradient = given.gradient + (IDENTITY + given.gradient) * ((last - next) / (1.0 + next));
  return StrainStep(enlarged(given.matter, -last / (1.0 + last)), gradient);
}

// It comes before plastic heating, which the next step expands by.
fn expand(p: u32, before: StrainStep, temperature: f32) {
  let last = particles[p].thermalStrain;
  let next = thermalOf(p).expansion * (temperature - particles[p].stressFreeTemperature);
  let pressure = -trace(totalStress(before.matter) + totalStress(particles[p].matter)) * (1.0 / 6.0);
  particles[p].expansionWork = pressure * 3.0 * (next - last) / (1.0 + 0.5 * (last + next)) * volumeOf(p);
  particles[p].thermalStrain = next;
  particles[p].matter = enlarged(particles[p].matter, next);
}

fn addWork(work: f32, p: u32) -> f32 {
  return work + particles[p].expansionWork;
}
