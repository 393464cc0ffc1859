// What it takes to bring a node to its trial values by the end of the step: Newmark's rule for its motion, and the storage of
// its scalars.
import package::generated::buffers::{attempt, settings, unknowns};
import package::steps::implicit::block::Block;

struct Inertia {
  acceleration: vec3f,
  velocity: vec3f,
  // The force that this takes, with damping, and its slope against the trial value.
  force: Block,
  stiffness: Block,
}

// Cundall's damping turns a share of the unbalanced force against the motion. To the force, that is a change of mass.
fn dampedMass(node: u32, acceleration: vec3f) -> vec3f {
  return unknowns[node].mass / (1.0 - settings.localDamping * sign(acceleration) * sign(unknowns[node].velocity));
}

// Implicit landslide paper, Eqs. 7 to 10.
fn inertiaOf(node: u32) -> Inertia {
  let velocity = unknowns[node].velocity;
  let before = unknowns[node].acceleration;
  let coasting = attempt.step * (velocity + attempt.step * (0.5 - attempt.beta) * before);
  var inertia: Inertia;
  inertia.acceleration = attempt.inertia * (unknowns[node].trial.displacement - coasting);
  let mass = dampedMass(node, inertia.acceleration);
  inertia.force.displacement = mass * inertia.acceleration;
  inertia.stiffness.displacement = mass * attempt.inertia;
  @if(dynamic) {
    inertia.velocity = velocity + attempt.step * mix(before, inertia.acceleration, attempt.gamma);
    let drag = settings.viscousDamping * unknowns[node].mass;
    inertia.force.displacement += drag * inertia.velocity;
    inertia.stiffness.displacement += drag * attempt.step * attempt.gamma * attempt.inertia;
  }
  @if(scalars) {
    inertia.force.scalars = unknowns[node].storage * unknowns[node].trial.scalars;
    inertia.stiffness.scalars = unknowns[node].storage;
  }
  return inertia;
}
