// Leaves the matrix times the operand where the host can read it.
import package::core::grid::blocks::nodeCount;
import package::generated::buffers::responses;
import package::steps::implicit::krylov::product::productAt;
import package::steps::implicit::unknowns::isSolved;

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  if isSolved(node) {
    responses[node] = productAt(node);
  }
}
