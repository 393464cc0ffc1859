// The temperature of each node, and in an explicit step its change. No wall constrains it, so a ghost has its own.
import package::chosen::transfer::{NEAR_NODES, nearNode, sumsAtNode};
import package::core::clock::positionStep;
import package::core::grid::blocks::{nodeCount, siteOf};
import package::core::grid::stencil::stencilOf;
import package::generated::buffers::{particles, thermalNodes};

struct ThermalNode {
  temperature: f32,
  change: f32,
  // The same, but limited at a node that hardly any material reaches. Particles take their gradient from it.
  limitedChange: f32,
}

fn count() -> u32 {
  return nodeCount();
}

fn run(index: u32) {
  let site = siteOf(index);
  var node = ThermalNode();
  if site.exists {
    let total = sumsAtNode(site.coordinate, site.field);
    if total.temperatureWeight > 0.0 {
      node.temperature = total.weightedTemperature / total.temperatureWeight;
      @if(explicitHeat) {
        let heat = total.heatFlow * positionStep();
        node.change = heat / total.heatCapacity;
        node.limitedChange = heat / max(total.heatCapacity, 2.0 * total.thermalStiffness * positionStep());
      }
    }
  }
  thermalNodes[index] = node;
}

// The nodes' fields at a particle.
struct GridTemperature {
  // Above the particle's.
  temperature: f32,
  change: f32,
  gradient: vec3f,
}

fn gridTemperatureAt(p: u32) -> GridTemperature {
  let stencil = stencilOf(p);
  // Differences from the particle's own temperature keep more digits.
  let own = particles[p].matter.state.temperature;
  var sum = GridTemperature();
  for (var k = 0; k < NEAR_NODES; k++) {
    let near = nearNode(stencil, k);
    let node = thermalNodes[near.index];
    sum.temperature += near.weight.value * (node.temperature - own);
    sum.change += near.weight.value * node.change;
    sum.gradient += near.weight.gradient * (node.temperature - own + node.limitedChange);
  }
  return sum;
}
