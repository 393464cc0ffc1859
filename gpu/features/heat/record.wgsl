// Completes a new row of the history with the heat balance of the material that is in the model.
import package::core::clock::lastRow;
import package::core::particles::{isPresent, particleCount};
import package::features::heat::conduction::thermalOf;
import package::generated::buffers::{clock, history, particles};

// Stored, supplied and generated.
alias Total = vec3f;

fn count() -> u32 {
  return select(0u, particleCount(), clock.rows > 0u && history[lastRow()].hasHeat == 0u);
}

fn accumulate(p: u32, total: ptr<function, Total>) {
  if isPresent(p) {
    let rise = particles[p].matter.state.temperature - particles[p].startingTemperature;
    var heat = vec3f(thermalOf(p).specificHeat * rise, 0.0, particles[p].generatedHeat);
    @if(thermalLoads) heat.y = particles[p].suppliedHeat;
    *total += particles[p].mass * heat;
  }
}

fn combine(a: Total, b: Total) -> Total {
  return a + b;
}

fn finish(total: Total) {
  history[lastRow()].heat = total;
  history[lastRow()].hasHeat = 1u;
}
