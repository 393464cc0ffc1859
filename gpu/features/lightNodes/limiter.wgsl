// A node with hardly any mass is flung about, and USL would strain its particles with that (SGMP paper, Eq. 70). So a
// share of such a node's change of velocity is left out of the strain, and of the work.
import package::core::grid::blocks::Site;
import package::generated::buffers::{nodes, particles};
import package::generated::mapping::{NodeSums, Source};
import package::generated::structs::Node;

// The most stiffness over mass that counts in full, in units where it is 2.7 inside a body of linear cells.
const STIFFEST = 8.0;

fn mapToGrid(given: Source, p: u32, step: f32) -> Source {
  var source = given;
  source.nodalStiffness = particles[p].mass;
  return source;
}

fn receiveAtNode(given: Node, site: Site, sums: NodeSums) -> Node {
  var node = given;
  node.excess = max(1.0 - STIFFEST * node.mass / (sums.nodalStiffness + 1e-30), 0.0);
  return node;
}

fn limitVelocity(velocity: vec3f, node: u32) -> vec3f {
  return velocity - nodes[node].excess * nodes[node].change;
}
