// Completes a new row of the history with the heat balance. Material that has gone keeps its part in that.
import package::core::clock::lastRow;
import package::core::particles::particleCount;
import package::features::heat::conduction::thermalOf;
import package::generated::buffers::{clock, history, particles};

// A stage may change the material, and the heat that is stored stays as it is.
fn beginStage(p: u32) {
  let specificHeat = thermalOf(p).specificHeat;
  if specificHeat > 0.0 && specificHeat != particles[p].baseSpecificHeat {
    let temperature = particles[p].matter.state.temperature;
    let stored = particles[p].baseSpecificHeat * (temperature - particles[p].baseTemperature);
    particles[p].baseTemperature = temperature - stored / specificHeat;
    particles[p].baseSpecificHeat = specificHeat;
  }
}

struct Total {
  // Stored, supplied and generated.
  heat: vec3f,
  // The greatest temperature, and minus the least.
  extremes: vec2f,
}

fn count() -> u32 {
  return select(0u, particleCount(), clock.rows > 0u && history[lastRow()].hasHeat == 0u);
}

fn accumulate(p: u32, total: ptr<function, Total>) {
  let temperature = particles[p].matter.state.temperature;
  var heat = vec3f(particles[p].baseSpecificHeat * (temperature - particles[p].baseTemperature), 0.0, particles[p].generatedHeat);
  @if(thermalLoads) heat.y = particles[p].suppliedHeat;
  *total = combine(*total, Total(particles[p].mass * heat, vec2f(temperature, -temperature)));
}

fn combine(a: Total, b: Total) -> Total {
  return Total(a.heat + b.heat, max(a.extremes, b.extremes));
}

fn finish(total: Total) {
  history[lastRow()].heat = total.heat;
  history[lastRow()].hasHeat = 1u;
  // A model may count from 0 K, and the grid's ripples beside a sharp step then dip below that.
  clock.row.belowZero |= u32(total.extremes.y > 0.25 * total.extremes.x);
}
