// The next direction of search.
import package::core::grid::blocks::nodeCount;
import package::generated::buffers::{norms, operand, unknowns};
import package::steps::implicit::block::{addScaled, over};
import package::steps::implicit::control::whenIterating;
import package::steps::implicit::unknowns::isSolved;

fn count() -> u32 {
  return whenIterating(nodeCount());
}

fn run(node: u32) {
  if !isSolved(node) {
    return;
  }
  @if(symmetric) {
    operand[node] = addScaled(over(unknowns[node].remainder, unknowns[node].diagonal), norms.beta, operand[node]);
  } @else {
    let kept = addScaled(unknowns[node].search, -norms.omega, unknowns[node].searchProduct);
    unknowns[node].search = addScaled(unknowns[node].remainder, norms.beta, kept);
    operand[node] = over(unknowns[node].search, unknowns[node].diagonal);
  }
}
