// The first half of a biconjugate iteration.
import package::grid::blocks::nodeCount;
import package::implicit::control::{report, whenIterating};
import package::implicit::unknowns::{isSolved, operand, unknowns};

fn count() -> u32 {
  return whenIterating(nodeCount());
}

fn run(node: u32) {
  if isSolved(node) {
    unknowns[node].correction += report.alpha * operand[node];
    unknowns[node].remainder -= report.alpha * unknowns[node].searchProduct;
    operand[node] = unknowns[node].remainder / unknowns[node].diagonal;
  }
}
