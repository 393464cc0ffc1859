// Moves the trial displacement along the last correction.
import package::grid::blocks::nodeCount;
import package::implicit::control::attempt;
import package::implicit::unknowns::{isSolved, operand, unknowns};

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  if isSolved(node) {
    unknowns[node].displacement += attempt.advance * unknowns[node].correction;
    operand[node] = unknowns[node].displacement;
  }
}
