import package::tensor::Symmetric;

struct Node {
  // At the end of the step, and what the step has added.
  velocity: vec3f,
  mass: f32,
  change: vec3f,
  @if(contact) volume: f32,
  @if(erodible) sourceMass: f32,
  // Projected from the particles' momentum; MUSL and USF take the strain from it.
  projected: vec3f,
  // The directions in which `projected` must equal `velocity` (see holds.wgsl).
  @if(holds) hold: Symmetric,
  // The same for the motion relative to another deformable field, which is `partner` - 1.
  @if(contact) pairHold: Symmetric,
  @if(contact) partner: u32,
  // The step's impulses, for the books: from gravity, loads and grips; from damping, the bed and free
  // walls; and from all walls.
  supplied: vec3f,
  resisted: vec3f,
  reaction: vec3f,
  @if(contact) contactImpulse: vec3f,
  // A node with hardly any mass is flung about, and USL would strain its particles with that (SGMP paper, Eq. 70).
  // This share of `change` is left out of the strain and the books.
  @if(lightNodes) excess: f32,
  // The gradient of `volume`.
  @if(contact) slope: vec3f,
  // Outward, where several velocity fields meet. It has length 1 on a flat surface, and less on a curved one.
  @if(contact) normal: vec3f,
}

@group(0) @binding(7) var<storage, read_write> nodes: array<Node>;

// A node without mass is all zeros, so most need no clearing.
fn emptyNode(node: u32) {
  if nodes[node].mass != 0.0 {
    nodes[node] = Node();
  }
}

// Which of a node's two velocities is meant.
const ADVANCED = false;
const PROJECTED = true;

fn velocityOfNode(node: u32, which: bool) -> vec3f {
  if which == PROJECTED {
    return nodes[node].projected;
  }
  @if(lightNodes) return nodes[node].velocity - nodes[node].excess * nodes[node].change;
  @else return nodes[node].velocity;
}
