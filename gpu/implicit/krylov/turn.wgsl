// The next direction of search.
import package::grid::blocks::nodeCount;
import package::implicit::control::{report, whenIterating};
import package::implicit::unknowns::{isSolved, operand, unknowns};

fn count() -> u32 {
  return whenIterating(nodeCount());
}

fn run(node: u32) {
  if !isSolved(node) {
    return;
  }
  @if(symmetric) {
    operand[node] = unknowns[node].remainder / unknowns[node].diagonal + report.beta * operand[node];
  } @else {
    let kept = unknowns[node].search - report.omega * unknowns[node].searchProduct;
    unknowns[node].search = unknowns[node].remainder + report.beta * kept;
    operand[node] = unknowns[node].search / unknowns[node].diagonal;
  }
}
