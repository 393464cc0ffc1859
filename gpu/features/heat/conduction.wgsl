// Fourier's law and the thermal loads, for explicit and implicit steps alike. Particles hold the temperature, and the grid
// gives its gradient. Gradients and fluxes are along the axes of the grid.
import package::core::forces::Attachment;
import package::core::formulas::placeOn;
import package::core::particles::{deformationGradientOf, isActive, leverOnGrid, toGrid, volumeOf};
import package::core::tensor::{Symmetric, cofactor, outer, pack, unpack};
import package::generated::buffers::{particles, settings, thermalLoads};
import package::generated::heat::thermalLoad;
import package::generated::hooks::placeAttachment;
import package::generated::mapping::Source;
import package::generated::model::{MATERIAL_OF_BODY, SHORTEST_WAVE_DECAY};

struct Thermal {
  conductivity: f32,
  specificHeat: f32,
  expansion: f32,
  // The share of plastic work that this feature turns into heat. It is 0 where the law does that itself.
  heatFraction: f32,
}

fn thermalOf(p: u32) -> Thermal {
  return settings.thermal[MATERIAL_OF_BODY[particles[p].body]];
}

fn conducts(p: u32) -> bool {
  return thermalOf(p).conductivity > 0.0 && isActive(p);
}

fn heatCapacityOf(p: u32) -> f32 {
  return particles[p].mass * thermalOf(p).specificHeat;
}

fn diffusivityOf(p: u32) -> f32 {
  return thermalOf(p).conductivity * volumeOf(p) / heatCapacityOf(p);
}

// What a load prescribes at one place and time, in SI units. Each kind sets some of the members.
struct ThermalLoad {
  // Nonzero where the surface is held at `temperature`.
  held: f32,
  temperature: f32,
  // For convection to a fluid at `temperature`.
  coefficient: f32,
  flux: f32,
}

// The heat that a particle gives the nodes in unit time: by their basis functions, and by the gradients of those.
struct HeatFlow {
  source: f32,
  flux: vec3f,
}

// That flow is `given`, less a symmetric matrix times the particle's temperature and its gradient.
struct Conduction {
  given: HeatFlow,
  coupling: vec3f,
  conductance: f32,
  tensor: Symmetric,
}

fn resistedFlow(conduction: Conduction, temperature: f32, gradient: vec3f) -> HeatFlow {
  return HeatFlow(
    conduction.conductance * temperature + dot(conduction.coupling, gradient),
    conduction.coupling * temperature + unpack(conduction.tensor) * gradient,
  );
}

fn heatFlowOf(conduction: Conduction, temperature: f32, gradient: vec3f) -> HeatFlow {
  let resisted = resistedFlow(conduction, temperature, gradient);
  return HeatFlow(conduction.given.source - resisted.source, conduction.given.flux - resisted.flux);
}

fn withThermalLoad(before: Conduction, p: u32, attachment: Attachment, time: f32) -> Conduction {
  let units = settings.units;
  let reach = deformationGradientOf(p) * attachment.offset;
  let lever = leverOnGrid(p, attachment.offset);
  let area = length(cofactor(deformationGradientOf(p)) * attachment.vector);
  let load = thermalLoad(attachment.load, placeOn(p, attachment.offset, reach, time));
  let perFlux = area / (units.stress * units.velocity);
  var conduction = before;
  if load.held != 0.0 {
    // Heat crosses the outer half of the particle to its centre, so that half is taken out of the particle's own conduction.
    let conductance = thermalOf(p).conductivity * area / length(reach);
    conduction.conductance += conductance;
    conduction.given.source += conductance * load.temperature;
    conduction.tensor = pack(unpack(conduction.tensor) - outer(lever, lever) * conductance);
    return conduction;
  }
  let conductance = max(load.coefficient, 0.0) * perFlux;
  let source = load.flux * perFlux + conductance * load.temperature;
  conduction.given = HeatFlow(conduction.given.source + source, conduction.given.flux + source * lever);
  conduction.conductance += conductance;
  conduction.coupling += conductance * lever;
  conduction.tensor = pack(unpack(conduction.tensor) + outer(lever, lever) * conductance);
  return conduction;
}

fn conductionOf(p: u32, time: f32) -> Conduction {
  var conduction = Conduction();
  conduction.tensor = pack(toGrid(p) * transpose(toGrid(p)) * (thermalOf(p).conductivity * volumeOf(p)));
  @if(thermalLoads) for (var i = 0u; i < particles[p].thermalLoadCount; i++) {
    let attachment = placeAttachment(thermalLoads[particles[p].firstThermalLoad + i], p);
    conduction = withThermalLoad(conduction, p, attachment, time);
  }
  return conduction;
}

// The grid cannot see how the temperature varies within a cell, so it would never even that out. Each particle therefore
// relaxes towards the grid's temperature, as fast as the shortest wave on a grid decays. The nodes' temperatures are
// weighted by the same rate, so this makes and loses no heat. They take in the particles' gradients, so it does nothing to
// a smooth field.
fn relaxedShareOf(p: u32, step: f32) -> f32 {
  let decay = SHORTEST_WAVE_DECAY * diffusivityOf(p) * step;
  return decay / (1.0 + decay);
}

fn withTemperature(given: Source, p: u32, step: f32) -> Source {
  let weight = heatCapacityOf(p) * relaxedShareOf(p, step);
  var source = given;
  source.heatCapacity = heatCapacityOf(p);
  source.temperatureWeight = weight;
  source.weightedTemperature = weight * particles[p].matter.state.temperature;
  source.weightedTemperatureGradient = weight * particles[p].temperatureGradient;
  return source;
}

// Single precision would lose the change of one short step beside 300 K. So changes wait until they make a whole quantum.
fn warm(p: u32, change: f32) {
  @if(singlePrecision) {
    let waiting = particles[p].pendingTemperature + change;
    let whole = round(waiting * 4096.0) * (1.0 / 4096.0);
    particles[p].pendingTemperature = waiting - whole;
    particles[p].matter.state.temperature += whole;
  }
  @else particles[p].matter.state.temperature += change;
}
