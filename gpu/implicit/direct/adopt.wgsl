// Takes the host's solution, which it has left in the operand.
import package::grid::blocks::nodeCount;
import package::implicit::unknowns::{operand, unknowns};

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  unknowns[node].correction = operand[node];
}
