// The nodes of a step that has converged: their motion for the particles, and their part of the books.
import package::grid::blocks::nodeCount;
import package::grid::nodes::{Node, emptyNode, nodes};
import package::grid::walls::bookToWalls;
import package::implicit::control::attempt;
import package::implicit::unknowns::{arrivalOf, dampedMass, foldedForces, isSolved, operand, unknowns};
import package::implicit::end::books::{Books, addBooks, keepBooks};
import package::state::settings::settings;

alias Total = Books;

fn count() -> u32 {
  return nodeCount();
}

fn accumulate(index: u32, total: ptr<function, Total>) {
  emptyNode(index);
  if !isSolved(index) {
    return;
  }
  let unknown = unknowns[index];
  let arrival = arrivalOf(index);
  let moved = unknown.displacement;
  var node = Node();
  node.mass = unknown.mass;
  node.velocity = arrival.velocity * unknown.freedom;
  @if(erodible) node.sourceMass = unknown.sourceMass;
  var reaction = unknown.signedMass * arrival.force / unknown.mass - foldedForces(index)[1];
  @if(grips) {
    @if(newmark) node.velocity += unknown.gripped * moved / attempt.step;
    let gained = 0.5 * unknown.mass * (node.velocity * node.velocity - unknown.velocity * unknown.velocity);
    let resisted = -0.5 * (unknown.unbalanced + foldedForces(index)[0]) * moved;
    (*total).work += dot(unknown.gripped, gained + resisted);
    reaction *= 1.0 - unknown.gripped;
  }
  // Particles add the part that comes from their own last acceleration, which the grid would smooth a second time.
  node.change = node.velocity - unknown.velocity - attempt.step * (1.0 - attempt.gamma) * unknown.acceleration;
  nodes[index] = node;
  operand[index] = arrival.acceleration * unknown.freedom;

  @if(newmark) {
    // Local damping is taken at the end of the step alone: the acceleration at its start has been smoothed.
    let local = (dampedMass(index, arrival.acceleration) - unknown.mass) * arrival.acceleration;
    let drag = 0.5 * settings.viscousDamping * unknown.mass * (unknown.velocity + arrival.velocity);
    (*total).dissipated += dot((local + drag) * unknown.freedom, moved);
  } @else {
    // Without inertia, a force does work only as fast as the material takes it up.
    let withheld = (1.0 + attempt.deferred) * unknown.unbalanced + arrival.force;
    (*total).work -= 0.5 * dot(withheld * unknown.freedom, moved);
  }
  if unknown.walls != 0u || any(unknown.freedom == vec3f(0.0)) {
    bookToWalls(&(*total).wallImpulses, unknown.coordinate, reaction * attempt.step);
  }
}

fn combine(a: Total, b: Total) -> Total {
  return addBooks(a, b);
}

fn finish(total: Total) {
  keepBooks(total);
}
