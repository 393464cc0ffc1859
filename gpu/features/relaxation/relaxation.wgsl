// The grid gives the particles of a cell one strain, and feels only their mean pressure. Nothing on it would even out
// their pressures, as sound does in a real fluid. So they exchange volume: each swells at (p - p̄) / (Z h), where p̄ is
// the mean pressure and Z the acoustic impedance at a grid point. Neither volume nor energy is made or lost.
import package::chosen::basis::weightAt;
import package::core::clock::{positionStep, whenRunning};
import package::core::geometry::inPlane;
import package::core::grid::stencil::{STENCIL_SIZE, pointIndex, stencilOf, stencilOffset};
import package::core::motion::StrainStep;
import package::core::particles::{isPresent, particleCount, volumeOf};
import package::core::tensor::{IDENTITY, trace};
import package::core::transfer::mapped::sums;
import package::generated::buffers::particles;
import package::generated::mapping::Source;
import package::generated::model::{DIMENSIONS, RELAXATION_OF_BODY};
import package::materials::matter::{SLOWLY, totalStress};

fn pressureOf(p: u32) -> f32 {
  return -dot(particles[p].matter.stress.normal, vec3f(1.0 / 3.0));
}

fn impedanceOf(p: u32) -> f32 {
  return particles[p].matter.waveSpeed * particles[p].mass / volumeOf(p);
}

// The volume with which a particle takes part. An explosive does once it has burnt.
fn relaxingVolume(p: u32) -> f32 {
  var volume = RELAXATION_OF_BODY[particles[p].body] * volumeOf(p);
  @if(burn) volume *= f32(particles[p].matter.state.fuse == 0.0 || particles[p].matter.state.burnFraction == 1.0);
  return volume;
}

// The grid sums volume × (1, p, Z, Z²).
fn mapToGrid(given: Source, p: u32, step: f32) -> Source {
  let impedance = impedanceOf(p);
  var source = given;
  source.relaxation = relaxingVolume(p) * vec4f(1.0, pressureOf(p), impedance, impedance * impedance);
  return source;
}

// It takes no part in a change that takes no time.
fn swellingIn(p: u32, duration: f32) -> f32 {
  return select(0.0, particles[p].swelling, duration < 0.5 * SLOWLY);
}

fn beforeStrain(given: StrainStep, p: u32, duration: f32) -> StrainStep {
  return StrainStep(given.matter, given.gradient + inPlane(IDENTITY) * (swellingIn(p, duration) / f32(DIMENSIONS)));
}

// The volume was exchanged at the pressure before the step, but the law has worked against that of the whole step.
fn afterStrain(p: u32, before: StrainStep, duration: f32) {
  let charged = -trace(totalStress(before.matter) + totalStress(particles[p].matter)) * (1.0 / 6.0);
  let excess = charged + dot(before.matter.stress.normal, vec3f(1.0 / 3.0));
  let volume = particles[p].initialVolume * (1.0 + before.matter.dilation);
  particles[p].matter.energy += excess * swellingIn(p, duration) * volume / particles[p].mass;
}

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn run(p: u32) {
  particles[p].swelling = 0.0;
  let volume = relaxingVolume(p);
  if volume == 0.0 || !isPresent(p) {
    return;
  }
  let stencil = stencilOf(p);
  let pressure = pressureOf(p);
  // The rate of swelling, and the heat that it makes for each unit of volume.
  var rates = vec2f(0.0);
  for (var k = 0; k < STENCIL_SIZE; k++) {
    let offset = stencilOffset(k);
    let total = sums[pointIndex(stencil, offset)].relaxation;
    if total.w > 0.0 {
      let excess = pressure - total.y / total.x;
      let rate = excess * weightAt(stencil, offset).value * total.z / total.w;
      rates += rate * vec2f(1.0, excess);
    }
  }
  let duration = positionStep() * volume / volumeOf(p);
  let wanted = rates * duration;
  // A speck of one fluid in a cell of a far softer one would overshoot.
  let most = min(0.1, 0.5 * wanted.y / max(abs(wanted.x) * impedanceOf(p) * particles[p].matter.waveSpeed, 1e-30));
  let share = min(1.0, most / max(abs(wanted.x), 1e-30));
  particles[p].swelling = share * wanted.x;
  // It works against the mean pressure, and not its own; the difference is heat.
  particles[p].matter.energy += share * wanted.y * volumeOf(p) / particles[p].mass;
}
