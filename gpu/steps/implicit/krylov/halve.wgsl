// The first half of a biconjugate iteration.
import package::core::grid::blocks::nodeCount;
import package::generated::buffers::{norms, operand, unknowns};
import package::steps::implicit::block::{addScaled, over};
import package::steps::implicit::control::whenIterating;
import package::steps::implicit::unknowns::isSolved;

fn count() -> u32 {
  return whenIterating(nodeCount());
}

fn run(node: u32) {
  if isSolved(node) {
    unknowns[node].correction = addScaled(unknowns[node].correction, norms.alpha, operand[node]);
    unknowns[node].remainder = addScaled(unknowns[node].remainder, -norms.alpha, unknowns[node].searchProduct);
    operand[node] = over(unknowns[node].remainder, unknowns[node].diagonal);
  }
}
