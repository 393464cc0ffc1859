struct Node {
  // At the end of the step, and what the step has added.
  velocity: vec3f,
  mass: f32,
  change: vec3f,
  @if(contact) volume: f32,
  // Projected from the particles' momentum; MUSL and USF take the strain from it.
  projected: vec3f,
  // The share of `change` that the strain leaves out.
  @if(usl && !staggered) excess: f32,
  // The gradient of `volume`, at nodes that several velocity fields share.
  @if(contact) slope: vec3f,
}

@group(0) @binding(7) var<storage, read_write> nodes: array<Node>;

// Which of a node's two velocities is meant.
const ADVANCED = false;
const PROJECTED = true;

fn velocityOfNode(node: u32, which: bool) -> vec3f {
  if which == PROJECTED {
    return nodes[node].projected;
  }
  @if(usl && !staggered) return nodes[node].velocity - nodes[node].excess * nodes[node].change;
  @else return nodes[node].velocity;
}
