// Finds the stiffness of each node's ties (see ../ties.wgsl).
import package::core::grid::blocks::nodeCount;
import package::generated::buffers::unknowns;
import package::generated::implicit::Scalars;
import package::generated::model::DIMENSIONS;
import package::steps::implicit::ties::{neighbour, scalarTieOf};
import package::steps::implicit::unknowns::isSolved;

fn count() -> u32 {
  return nodeCount();
}

@if(!dynamic)
fn tieDisplacement(node: u32) {
  var tied = 0.0;
  for (var axis = 0; axis < DIMENSIONS; axis++) {
    var moduli: array<f32, 5>;
    var slackness: array<f32, 5>;
    for (var i = 0; i < 5; i++) {
      let other = neighbour(node, axis, i - 2);
      moduli[i] = select(0.0, unknowns[other].modulus, isSolved(other));
      slackness[i] = select(0.0, unknowns[other].slackness, isSolved(other));
    }
    for (var i = 0; i < 3; i++) {
      let least = min(moduli[i], min(moduli[i + 1], moduli[i + 2]));
      let tie = least * max(slackness[i], max(slackness[i + 1], slackness[i + 2]));
      unknowns[node].ties[axis][i] = tie;
      tied += tie * select(1.0, 4.0, i == 1);
    }
  }
  unknowns[node].tied = tied;
}

@if(scalars)
fn tieScalars(node: u32) {
  var tied = Scalars();
  for (var axis = 0; axis < DIMENSIONS; axis++) {
    tied += scalarTieOf(node, axis, -1) + 4.0 * scalarTieOf(node, axis, 0) + scalarTieOf(node, axis, 1);
  }
  unknowns[node].scalarsTied = tied;
}

fn run(node: u32) {
  if isSolved(node) {
    @if(!dynamic) tieDisplacement(node);
    @if(scalars) tieScalars(node);
  }
}
