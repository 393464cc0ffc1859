// The nodes of an implicit step. Each velocity field has nodes of its own, and each of those has a `Block` of unknowns.
import package::core::grid::blocks::nodeIndex;
import package::core::grid::ghosts::{firstGhostBehind, imageOf, nextGhost};
import package::generated::buffers::{attempt, unknowns};
import package::generated::implicit::Scalars;
import package::generated::model::{SOLVED, SOLVED_GHOST};
import package::steps::implicit::block::{Block, innerProduct, times, uniformBlock};

struct Unknown {
  coordinate: vec3i,
  // One of `ROLES` in roles.ts.
  role: u32,
  // At the start of the step.
  velocity: vec3f,
  mass: f32,
  acceleration: vec3f,
  // The walls behind which it has ghosts.
  walls: u32,
  unbalanced: vec3f,
  // One over the node's elastic stiffness and inertia, by which its forces count in a norm.
  compliance: f32,
  // The mass with each ghost's signs, for the force on the walls.
  signedMass: vec3f,
  @if(severalFields) field: u32,
  // 1 for each component whose velocity is prescribed.
  @if(prescribedVelocities) prescribed: vec3f,
  // For each scalar: the source that a unit rise takes up in this step, and its compliance.
  @if(scalars) storage: Scalars,
  @if(scalars) scalarCompliance: Scalars,
  // 1 for each component that is solved for, and 0 for those that are given.
  freedom: Block,
  trial: Block,
  residual: Block,
  // The slope of the node's own force against its trial value, from inertia, damping and storage.
  inertia: Block,
  // The linear system: the preconditioner, the solution so far, what is left of the right side, and the last product.
  diagonal: Block,
  correction: Block,
  remainder: Block,
  product: Block,
  @if(!symmetric) shadow: Block,
  @if(!symmetric) search: Block,
  @if(!symmetric) searchProduct: Block,
  // Its ties to its neighbours (see ties.wgsl): along each axis, of the rows centred before it, on it and after it.
  @if(!dynamic) tied: f32,
  @if(!dynamic) slackness: f32,
  @if(!dynamic) modulus: f32,
  @if(!dynamic) ties: mat3x3f,
  // The same for each scalar: how much material that has it reaches the node, that times its modulus, and its ties' sum.
  @if(scalars) scalarSupport: Scalars,
  @if(scalars) scalarModulus: Scalars,
  @if(scalars) scalarsTied: Scalars,
}

fn isSolved(node: u32) -> bool {
  @if(scalars) return unknowns[node].role == SOLVED || unknowns[node].role == SOLVED_GHOST;
  @else return unknowns[node].role == SOLVED;
}

fn fieldAt(node: u32) -> u32 {
  @if(severalFields) return unknowns[node].field;
  @else return 0u;
}

// 1 for each component that is being solved for now. A scalar that is not coupled has a turn of its own.
fn freedomOf(node: u32) -> Block {
  @if(scalars) return times(unknowns[node].freedom, attempt.solving);
  @else return unknowns[node].freedom;
}

fn complianceOf(node: u32) -> Block {
  var compliance = uniformBlock(unknowns[node].compliance);
  @if(scalars) compliance.scalars = unknowns[node].scalarCompliance;
  return compliance;
}

// The square of a force at a node, in the norm of `Norms`.
fn squaredNorm(node: u32, force: Block) -> f32 {
  return innerProduct(force, times(force, complianceOf(node)));
}

// What the last scatter has left on a node and its ghosts: as the node feels it, and without the ghosts' signs.
struct FoldedForces {
  felt: Block,
  unsigned: Block,
}

fn foldedForces(node: u32) -> FoldedForces {
  let own = package::steps::implicit::forces::sums[node];
  var folded = FoldedForces(own, own);
  @if(ghosts) {
    let first = firstGhostBehind(unknowns[node].coordinate, unknowns[node].walls);
    for (var ghost = first; ghost.walls != 0u; ghost = nextGhost(ghost)) {
      let image = imageOf(ghost);
      let force = package::steps::implicit::forces::sums[nodeIndex(image.coordinate, fieldAt(node))].displacement;
      folded.felt.displacement += image.weight * force * image.signs;
      folded.unsigned.displacement += image.weight * force;
    }
  }
  return folded;
}
