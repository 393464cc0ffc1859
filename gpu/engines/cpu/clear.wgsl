import package::chosen::scatter::count as particleCount;
import package::chosen::sums::{Sum, sums};
import package::core::grid::blocks::nodeCount;

fn count() -> u32 {
  return select(0u, nodeCount(), particleCount() > 0u);
}

fn run(node: u32) {
  sums[node] = Sum();
}
