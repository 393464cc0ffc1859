import package::chosen::sums::{Sum, sums};
import package::grid::blocks::nodeCount;

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  sums[node] = Sum();
}
