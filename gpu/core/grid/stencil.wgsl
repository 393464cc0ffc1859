// The grid points that a particle exchanges with: nodes, or for the staggered grid method, cell centres.
import package::core::geometry::{ACTIVE, Weight};
import package::core::grid::blocks::{cornerNode, nodeIndex};
import package::core::grid::boundaries::{FACES, facePosition, inward};
import package::core::particles::{deformationGradientOf, fieldOf, positionOf};
import package::generated::buffers::particles;
import package::generated::model::{BOUNDARIES, FREE, GHOST_LAYERS, OPEN, STENCIL_WIDTH};

const STENCIL_SHAPE = 1 + ACTIVE * (STENCIL_WIDTH - 1);
const STENCIL_SIZE = STENCIL_SHAPE.x * STENCIL_SHAPE.y * STENCIL_SHAPE.z;

// How far particles may move before the blocks are found again: half a cell each way moves a stencil by one node.
const SLACK = 0.5;

@if(staggered) const STAGGER = 0.5;
@else const STAGGER = 0.0;

struct Stencil {
  // The first point, and the particle's position measured from it.
  corner: vec3i,
  field: u32,
  position: vec3f,
  // The half edges of the box that the particle stands for.
  @if(domains) halfEdges: mat3x3f,
}

// The nearest point that a stencil may be centred on. Round-off can leave a particle just behind a wall.
fn withinWalls(given: vec3f) -> vec3f {
  var position = given;
  for (var face = 0; face < FACES; face++) {
    // A particle exactly on a wall must still give the node one cell in a little mass, as it has a gradient there.
    let gap = select(0.0, 4e-3, BOUNDARIES[face] == FREE || (GHOST_LAYERS == 0 && face % 2 == 1));
    let limit = f32(facePosition(face)) + gap * f32(inward(face));
    if BOUNDARIES[face] != OPEN {
      position[face / 2] = select(max(given[face / 2], limit), min(position[face / 2], limit), face % 2 == 1);
    }
  }
  return position;
}

// A particle's position among the nodes.
fn gridPosition(p: u32) -> vec3f {
  @if(movingMesh) let position = particles[p].origin;
  @else let position = positionOf(p);
  return withinWalls(position);
}

// The sort and the scatters must find the same corner, though a GPU's compiler may regroup a sum differently in each.
// So the position is cut to whole half cells first, and all that follows is exact.
fn cornerAt(position: vec3f) -> vec3f {
  let halves = floor(2.0 * position);
  return floor(0.5 * halves - (STAGGER + 0.5 * f32(STENCIL_WIDTH - 2))) * vec3f(ACTIVE);
}

fn stencilOf(p: u32) -> Stencil {
  let position = gridPosition(p);
  let corner = cornerAt(position);
  var stencil: Stencil;
  stencil.corner = vec3i(corner);
  stencil.field = fieldOf(p);
  stencil.position = (position - STAGGER) * vec3f(ACTIVE) - corner;
  @if(domains && stretching) stencil.halfEdges = deformationGradientOf(p) * particles[p].halfEdges;
  @elif(domains) stencil.halfEdges = particles[p].halfEdges;
  return stencil;
}

fn stencilOffset(k: i32) -> vec3i {
  return vec3i(k, k / STENCIL_SHAPE.x, k / (STENCIL_SHAPE.x * STENCIL_SHAPE.y)) % STENCIL_SHAPE;
}

fn pointIndex(stencil: Stencil, offset: vec3i) -> u32 {
  @if(cornersListed) return cornerNode(nodeIndex(stencil.corner, stencil.field), offset.x + 2 * offset.y + 4 * offset.z);
  @else return nodeIndex(stencil.corner + offset, stencil.field);
}

// From the particle to a point of its stencil.
fn armTo(stencil: Stencil, offset: vec3i) -> vec3f {
  return (vec3f(offset) - stencil.position) * vec3f(ACTIVE);
}

struct Reach {
  low: vec3i,
  high: vec3i,
}

// Every node that a particle can affect while it moves by no more than the slack.
fn reachOf(p: u32) -> Reach {
  let position = gridPosition(p);
  let width = STENCIL_WIDTH - 1 + i32(STAGGER > 0.0);
  let ends = array(withinWalls(position - SLACK), withinWalls(position + SLACK));
  return Reach(vec3i(cornerAt(ends[0])), vec3i(cornerAt(ends[1])) + ACTIVE * width);
}

// The product of one function along each axis in use.
fn tensorProduct(values: vec3f, slopes: vec3f) -> Weight {
  let v = select(vec3f(1.0), values, ACTIVE == vec3i(1));
  return Weight(v.x * (v.y * v.z), slopes * vec3f(ACTIVE) * vec3f(v.y * v.z, v.x * v.z, v.x * v.y), 0.0, vec3f(0.0));
}

// Where the particle is along x.
fn xOf(stencil: Stencil) -> f32 {
  return f32(stencil.corner.x) + stencil.position.x;
}
