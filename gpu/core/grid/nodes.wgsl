// A node's fields are declared in core/fields.ts, and by each feature.
import package::core::geometry::Weight;
import package::generated::buffers::nodes;
import package::generated::hooks::limitVelocity;
import package::generated::structs::Node;

// A node without mass is all zeros, so most need no clearing.
fn emptyNode(node: u32) {
  if nodes[node].mass != 0.0 {
    nodes[node] = Node();
  }
}

// Which of a node's two velocities is meant: the one that the step's forces gave, or the one that MUSL and USF map
// afresh from the particles' momentum.
const UPDATED = false;
const REMAPPED = true;

// The velocity that particles take their strain from.
fn strainingVelocity(node: u32, which: bool) -> vec3f {
  if which == REMAPPED {
    return nodes[node].remapped;
  }
  return limitVelocity(nodes[node].velocity, node);
}

struct NearNode {
  index: u32,
  weight: Weight,
}
