// The grid gives the particles of a cell one strain, and feels only their mean pressure. Nothing on it would even out
// their pressures, as sound does in a real fluid. So they trade volume: each swells at (p - p̄) / (Z h), where p̄ is
// the mean pressure and Z the acoustic impedance at a grid point. Neither volume nor energy is made or lost.
import package::chosen::basis::weightAt;
import package::generated::materials::relaxationOf;
import package::grid::stencil::{STENCIL_SIZE, pointIndex, stencilOf, stencilOffset};
import package::state::clock::{positionStep, whenRunning};
import package::state::particles::{isPresent, particleCount, particles, volumeOf};
import package::transfer::deposits::sums;

fn pressureOf(p: u32) -> f32 {
  return -dot(particles[p].matter.stress.normal, vec3f(1.0 / 3.0));
}

fn impedanceOf(p: u32) -> f32 {
  return particles[p].matter.waveSpeed * particles[p].mass / volumeOf(p);
}

// The volume with which a particle takes part. An explosive does once it has burnt.
fn tradingVolume(p: u32) -> f32 {
  var volume = relaxationOf(particles[p].body) * volumeOf(p);
  @if(burn) volume *= f32(particles[p].matter.state.fuse == 0.0 || particles[p].matter.state.burnFraction == 1.0);
  return volume;
}

// What a particle gives the grid for this.
fn tradeOf(p: u32) -> vec4f {
  let impedance = impedanceOf(p);
  return tradingVolume(p) * vec4f(1.0, pressureOf(p), impedance, impedance * impedance);
}

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn run(p: u32) {
  particles[p].swelling = 0.0;
  let volume = tradingVolume(p);
  if volume == 0.0 || !isPresent(p) {
    return;
  }
  let stencil = stencilOf(p);
  let pressure = pressureOf(p);
  // The rate of swelling, and the heat that it makes for each unit of volume.
  var rates = vec2f(0.0);
  for (var k = 0; k < STENCIL_SIZE; k++) {
    let offset = stencilOffset(k);
    let trade = sums[pointIndex(stencil, offset)].amounts.trade;
    if trade.w > 0.0 {
      let excess = pressure - trade.y / trade.x;
      let rate = excess * weightAt(stencil, offset).value * trade.z / trade.w;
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
