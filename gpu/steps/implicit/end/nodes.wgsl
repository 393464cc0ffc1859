// The nodes of a step that has converged: their motion for the particles, and their part of the energy balance.
import package::core::grid::blocks::nodeCount;
import package::generated::buffers::{attempt, nodes, operand, settings, unknowns};
import package::generated::hooks::accountUnknown;
import package::generated::model::SOLVED;
import package::generated::structs::{Balance, addBalances, recordBalance};
import package::steps::implicit::inertia::{dampedMass, inertiaOf};
import package::steps::implicit::unknowns::foldedForces;

alias Total = Balance;

fn count() -> u32 {
  return nodeCount();
}

fn accumulate(index: u32, total: ptr<function, Total>) {
  if unknowns[index].role != SOLVED {
    return;
  }
  let unknown = unknowns[index];
  let inertia = inertiaOf(index);
  let moved = unknown.trial.displacement;
  let freedom = unknown.freedom.displacement;
  var velocity = inertia.velocity * freedom;
  @if(prescribedVelocities) {
    @if(dynamic) velocity += unknown.prescribed * moved / attempt.step;
    let gained = 0.5 * unknown.mass * (velocity * velocity - unknown.velocity * unknown.velocity);
    let overcome = -0.5 * (unknown.unbalanced + foldedForces(index).felt.displacement) * moved;
    (*total).work += dot(unknown.prescribed, gained + overcome);
  }
  nodes[index].velocity = velocity;
  // Particles add the part that comes from their own last acceleration, which the grid would smooth a second time.
  nodes[index].change = velocity - unknown.velocity - attempt.step * (1.0 - attempt.gamma) * unknown.acceleration;
  operand[index].displacement = inertia.acceleration * freedom;

  @if(dynamic) {
    // Local damping is taken at the end of the step alone: the acceleration at its start has been smoothed.
    let local = (dampedMass(index, inertia.acceleration) - unknown.mass) * inertia.acceleration;
    let drag = 0.5 * settings.viscousDamping * unknown.mass * (unknown.velocity + inertia.velocity);
    (*total).dissipated += dot((local + drag) * freedom, moved);
  } @else {
    // Without inertia, a force does work only as fast as the material takes it up.
    let withheld = (1.0 + attempt.deferred) * unknown.unbalanced + inertia.force.displacement;
    (*total).work -= 0.5 * dot(withheld * freedom, moved);
  }
  accountUnknown(total, index);
}

fn combine(a: Total, b: Total) -> Total {
  return addBalances(a, b);
}

fn finish(total: Total) {
  recordBalance(total);
}
