// Takes the host's solution, which it has left in the operand.
import package::core::grid::blocks::nodeCount;
import package::generated::buffers::{operand, unknowns};

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  unknowns[node].correction = operand[node];
}
