// The nodes of an implicit step. The unknown is each node's displacement in the step.
import package::grid::blocks::nodeIndex;
import package::grid::ghosts::{firstSubset, ghostBehind, nextSubset};
import package::implicit::control::attempt;
import package::state::settings::settings;

const UNUSED = 0u;
const SOLVED = 1u;
const GHOST = 2u;

struct Unknown {
  coordinate: vec3i,
  role: u32,
  // 1 for each component that is solved for, and 0 for those that a wall or a grip decides.
  freedom: vec3f,
  // The walls behind which it has ghosts.
  walls: u32,
  // The linear system: the preconditioner, the solution so far, what is left of the right side, and the last product.
  diagonal: vec3f,
  // One over the node's elastic stiffness and inertia, by which its forces count in a norm.
  compliance: f32,
  correction: vec3f,
  remainder: vec3f,
  product: vec3f,
  // Force per unit of displacement, from inertia and damping.
  inertia: vec3f,
  @if(!symmetric) shadow: vec3f,
  @if(!symmetric) search: vec3f,
  @if(!symmetric) searchProduct: vec3f,
  // Its ties to its neighbours (see fringe.wgsl): along each axis, of the rows centred before it, on it and after it.
  @if(!newmark) tied: f32,
  @if(!newmark) ties: mat3x3f,
  @if(!newmark) slackness: f32,
  @if(!newmark) modulus: f32,
  displacement: vec3f,
  residual: vec3f,
  // At the start of the step.
  mass: f32,
  velocity: vec3f,
  acceleration: vec3f,
  unbalanced: vec3f,
  // The mass with each ghost's signs, for the force on the walls.
  signedMass: vec3f,
  // 1 for each component that a grip decides.
  @if(grips) gripped: vec3f,
  @if(erodible) sourceMass: f32,
}

@group(0) @binding(42) var<storage, read_write> unknowns: array<Unknown>;

// The field that particles read: a trial displacement, or a direction of search.
@group(0) @binding(43) var<storage, read_write> operand: array<vec3f>;

fn isSolved(node: u32) -> bool {
  return unknowns[node].role == SOLVED;
}

// The square of a force at a node, in the norm of `Report`.
fn measureOf(node: u32, force: vec3f) -> f32 {
  return dot(force, force * unknowns[node].compliance);
}

// What the last scatter of forces has left on a node and its ghosts: as the node feels it, and without the signs.
fn foldedForces(node: u32) -> mat2x3f {
  var felt = package::implicit::forces::sums[node];
  var plain = felt;
  @if(ghosts) {
    let walls = unknowns[node].walls;
    for (var chosen = firstSubset(walls); chosen != 0u; chosen = nextSubset(chosen, walls)) {
      let image = ghostBehind(unknowns[node].coordinate, chosen);
      let force = image.weight * package::implicit::forces::sums[nodeIndex(image.coordinate, 0u)];
      felt += force * image.signs;
      plain += force;
    }
  }
  return mat2x3f(felt, plain);
}

// A node at the end of the step, if it moves by its trial displacement.
struct Arrival {
  acceleration: vec3f,
  velocity: vec3f,
  // The force that this takes, with damping, and its slope against the displacement.
  force: vec3f,
  stiffness: vec3f,
}

// Cundall's damping turns a share of the unbalanced force against the motion. To the force, that is a change of mass.
fn dampedMass(node: u32, acceleration: vec3f) -> vec3f {
  return unknowns[node].mass / (1.0 - settings.localDamping * sign(acceleration) * sign(unknowns[node].velocity));
}

// Implicit landslide paper, Eqs. 7 to 10.
fn arrivalOf(node: u32) -> Arrival {
  let velocity = unknowns[node].velocity;
  let before = unknowns[node].acceleration;
  let coasting = attempt.step * (velocity + attempt.step * (0.5 - attempt.beta) * before);
  var arrival: Arrival;
  arrival.acceleration = attempt.inertia * (unknowns[node].displacement - coasting);
  let mass = dampedMass(node, arrival.acceleration);
  arrival.force = mass * arrival.acceleration;
  arrival.stiffness = mass * attempt.inertia;
  @if(newmark) {
    arrival.velocity = velocity + attempt.step * mix(before, arrival.acceleration, attempt.gamma);
    let drag = settings.viscousDamping * unknowns[node].mass;
    arrival.force += drag * arrival.velocity;
    arrival.stiffness += drag * attempt.step * attempt.gamma * attempt.inertia;
  }
  return arrival;
}
