// Heat flow in an implicit step. The unknown is each node's change of temperature, by the second-order backward
// difference: C (a ΔT - b ΔT_last) / Δt is the flow at the end of the step. A stage's first steps have a = 1 and b = 0,
// which is the backward Euler rule. After a sudden change, the second-order rule would overshoot.
import package::core::clock::whenRunning;
import package::core::motion::StrainStep;
import package::core::particles::{particleCount, sectionOf, volumeOf};
import package::features::heat::conduction::{
  HeatFlow, conductionOf, conducts, heatCapacityOf, heatFlowOf, relaxedShareOf, resistedFlow, thermalOf,
  withTemperature,
};
import package::features::heat::nodes::gridTemperatureAt;
import package::generated::buffers::{attempt, clock, particles, points};
import package::generated::mapping::{NodeSums, Source};
import package::generated::model::TEMPERATURE;
import package::steps::implicit::loads::timeAt;
import package::steps::implicit::points::{Response, Trial};
import package::steps::implicit::unknowns::Unknown;

const FIRST_ORDER_STEPS = 3u;

fn differenceWeights() -> vec2f {
  let ratio = select(0.0, attempt.step / clock.row.step, clock.stageSteps >= FIRST_ORDER_STEPS);
  return vec2f(1.0 + 2.0 * ratio, ratio * ratio) / (1.0 + ratio);
}

fn mapToGrid(given: Source, p: u32, step: f32) -> Source {
  if !conducts(p) {
    return given;
  }
  var source = withTemperature(given, p, step);
  source.thermalStiffness = thermalOf(p).conductivity * volumeOf(p);
  source.conductingSection = sectionOf(p);
  source.thermalModulus = source.thermalStiffness;
  return source;
}

fn beginUnknown(given: Unknown, sums: NodeSums) -> Unknown {
  var unknown = given;
  let storage = differenceWeights().x * sums.heatCapacity / attempt.step;
  if sums.temperatureWeight > 0.0 && storage + sums.thermalStiffness > 1e-30 {
    unknown.freedom.scalars[TEMPERATURE] = 1.0;
    unknown.storage[TEMPERATURE] = storage;
    unknown.scalarSupport[TEMPERATURE] = sums.conductingSection;
    unknown.scalarModulus[TEMPERATURE] = sums.thermalModulus;
    unknown.scalarCompliance[TEMPERATURE] = 1.0 / (storage + sums.thermalStiffness);
  }
  return unknown;
}

fn count() -> u32 {
  return whenRunning(particleCount());
}

// Before the iteration: all of a particle's flow that the unknowns do not change.
fn run(p: u32) {
  if conducts(p) {
    let grid = gridTemperatureAt(p);
    particles[p].temperatureGradient = grid.gradient;
    particles[p].relaxedChange = relaxedShareOf(p, attempt.step) * grid.temperature;
    var conduction = conductionOf(p, timeAt(1.0));
    conduction.given = heatFlowOf(conduction, particles[p].matter.state.temperature + particles[p].relaxedChange, grid.gradient);
    particles[p].conduction = conduction;
  }
}

fn flowAfter(p: u32, trial: Trial) -> HeatFlow {
  return heatFlowOf(particles[p].conduction, trial.scalars.values[TEMPERATURE], trial.scalars.gradients[TEMPERATURE]);
}

fn withFlow(given: Response, flow: HeatFlow) -> Response {
  var response = given;
  response.scalars.values[TEMPERATURE] += flow.source;
  response.scalars.gradients[TEMPERATURE] += flow.flux;
  return response;
}

fn respond(given: Response, p: u32, trial: Trial) -> Response {
  if !conducts(p) {
    return given;
  }
  var flow = flowAfter(p, trial);
  flow.source += differenceWeights().y * heatCapacityOf(p) * particles[p].lastChange / attempt.step;
  return withFlow(given, flow);
}

fn resistChange(given: Response, p: u32, change: Trial) -> Response {
  if !conducts(p) {
    return given;
  }
  let scalars = change.scalars;
  return withFlow(given, resistedFlow(particles[p].conduction, scalars.values[TEMPERATURE], scalars.gradients[TEMPERATURE]));
}

fn temperatureChangeOf(p: u32) -> f32 {
  return select(0.0, particles[p].relaxedChange + points[p].trial.scalars.values[TEMPERATURE], conducts(p));
}

// The laws see the temperature at the end of the step.
fn beforeStrain(given: StrainStep, p: u32, duration: f32) -> StrainStep {
  var step = given;
  step.matter.state.temperature += temperatureChangeOf(p);
  return step;
}

fn afterStrain(p: u32, before: StrainStep, duration: f32) {
  if !conducts(p) {
    return;
  }
  let trial = points[p].trial;
  particles[p].temperatureGradient += trial.scalars.gradients[TEMPERATURE];
  particles[p].lastChange = trial.scalars.values[TEMPERATURE];
  @if(thermalLoads) {
    // By the same differences, so that the heat balances.
    let weights = differenceWeights();
    let supplied = flowAfter(p, trial).source * duration / particles[p].mass;
    particles[p].lastSupplied = (supplied + weights.y * particles[p].lastSupplied) / weights.x;
    particles[p].suppliedHeat += particles[p].lastSupplied;
  }
}
