// Heat flow in an explicit step, by the forward Euler rule.
import package::core::clock::{now, positionStep, whenRunning};
import package::core::particles::{particleCount, toGrid, volumeOf};
import package::core::tensor::{diagonalOf, largest};
import package::features::heat::conduction::{
  Conduction, HeatFlow, conductionOf, conducts, diffusivityOf, heatCapacityOf, heatFlowOf, relaxedShareOf, thermalOf,
  warm, withTemperature,
};
import package::features::heat::nodes::gridTemperatureAt;
import package::generated::buffers::{particles, settings};
import package::generated::mapping::Source;
import package::generated::model::FASTEST_DECAY;

fn flowNow(p: u32, conduction: Conduction) -> HeatFlow {
  return heatFlowOf(conduction, particles[p].matter.state.temperature, particles[p].temperatureGradient);
}

// Loads act at the middle of the step.
fn conductionNow(p: u32) -> Conduction {
  return conductionOf(p, now() + 0.5 * positionStep());
}

fn mapToGrid(given: Source, p: u32, step: f32) -> Source {
  if !conducts(p) {
    return given;
  }
  var source = withTemperature(given, p, step);
  let flow = flowNow(p, conductionNow(p));
  source.heatFlow = flow.source;
  source.heatFlux = flow.flux;
  source.thermalStiffness = thermalOf(p).conductivity * volumeOf(p);
  return source;
}

fn beginStage(p: u32) {
  @if(thermalLoads) if conducts(p) {
    particles[p].surfaceConductance = conductionOf(p, now()).conductance;
  }
}

// The step is at most one over the fastest rate at which the particle's temperature can change.
fn limitStep(signal: f32, p: u32) -> f32 {
  if !conducts(p) {
    return signal;
  }
  let squeeze = toGrid(p) * transpose(toGrid(p));
  var rate = FASTEST_DECAY * diffusivityOf(p) * largest(diagonalOf(squeeze));
  @if(thermalLoads) rate += particles[p].surfaceConductance / heatCapacityOf(p);
  // A fixed step can be too long for it. The run then stops as unstable.
  let runsAway = !(abs(particles[p].matter.state.temperature) < 1e6);
  return select(max(signal, max(settings.cfl, 1.0) * rate), 1e20, runsAway);
}

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn run(p: u32) {
  if !conducts(p) {
    return;
  }
  @if(thermalLoads) {
    let conduction = conductionNow(p);
    particles[p].suppliedHeat += flowNow(p, conduction).source * positionStep() / particles[p].mass;
    particles[p].surfaceConductance = conduction.conductance;
  }
  let grid = gridTemperatureAt(p);
  particles[p].temperatureGradient = grid.gradient;
  warm(p, grid.change + relaxedShareOf(p, positionStep()) * grid.temperature);
}
