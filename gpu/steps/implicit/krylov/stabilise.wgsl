// The length of the second half of a biconjugate iteration, which leaves the least remainder.
import package::core::grid::blocks::nodeCount;
import package::generated::buffers::{norms, operand, unknowns};
import package::steps::implicit::block::{innerProduct, over};
import package::steps::implicit::control::whenIterating;
import package::steps::implicit::krylov::product::productAt;
import package::steps::implicit::unknowns::isSolved;

alias Total = vec2f;

fn count() -> u32 {
  return whenIterating(nodeCount());
}

fn accumulate(node: u32, total: ptr<function, Total>) {
  if isSolved(node) {
    let product = productAt(node);
    unknowns[node].product = product;
    *total += vec2f(innerProduct(product, operand[node]), innerProduct(product, over(product, unknowns[node].diagonal)));
  }
}

fn combine(a: Total, b: Total) -> Total {
  return a + b;
}

fn finish(total: Total) {
  norms.omega = 0.0;
  if total.y > 0.0 {
    norms.omega = total.x / total.y;
  }
}
