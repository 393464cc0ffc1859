// Moves the trial values along the last correction.
import package::core::grid::blocks::nodeCount;
import package::generated::buffers::{attempt, operand, unknowns};
import package::steps::implicit::block::addScaled;
import package::steps::implicit::unknowns::isSolved;

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  if isSolved(node) {
    unknowns[node].trial = addScaled(unknowns[node].trial, attempt.advance, unknowns[node].correction);
    operand[node] = unknowns[node].trial;
  }
}
