// Leaves the matrix times the operand where the host can read it.
import package::grid::blocks::nodeCount;
import package::implicit::krylov::product::productAt;
import package::implicit::unknowns::isSolved;

@group(0) @binding(47) var<storage, read_write> responses: array<vec3f>;

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  if isSolved(node) {
    responses[node] = productAt(node);
  }
}
