// A waiting particle is not on the grid: held in place, a layer would stand in a slide's way as a dam. It is set free
// when the flow around it is fast enough, and starts from rest, so it slows the flow by sharing its momentum.
import package::core::grid::blocks::{CORNERS, Site, cornerOffset, nodeIndex};
import package::core::particles::positionOf;
import package::generated::buffers::{nodes, particles};
import package::generated::mapping::{NodeSums, Source};
import package::generated::model::FIELDS;
import package::generated::structs::Node;

fn isWaiting(p: u32) -> bool {
  return particles[p].entrainmentSpeed > 0.0;
}

fn isDormant(p: u32) -> bool {
  return isWaiting(p);
}

fn movesItself(p: u32) -> bool {
  return isWaiting(p);
}

fn mapToGrid(given: Source, p: u32, step: f32) -> Source {
  var source = given;
  source.slidingMass = select(0.0, particles[p].mass, particles[p].entrainmentSpeed == 0.0);
  return source;
}

fn receiveAtNode(given: Node, site: Site, sums: NodeSums) -> Node {
  var node = given;
  node.slidingMass = sums.slidingMass;
  return node;
}

fn entrain(p: u32) {
  let cell = vec3i(floor(positionOf(p)));
  for (var field = 0u; field < FIELDS; field++) {
    for (var corner = 0; corner < CORNERS; corner++) {
      let node = nodeIndex(cell + cornerOffset(corner), field);
      // The faint fringe of a stencil is not yet the flow. Nor does entrained material count, or a wave would run
      // ahead of the slide and loosen the whole layer.
      let reached = nodes[node].slidingMass > 0.5 * particles[p].mass;
      if reached && length(nodes[node].velocity) > particles[p].entrainmentSpeed {
        particles[p].entrainmentSpeed = -1.0;
      }
    }
  }
}

fn moveParticle(moved: vec3f, p: u32) -> vec3f {
  @if(dynamic) if isWaiting(p) {
    entrain(p);
  }
  return moved;
}
