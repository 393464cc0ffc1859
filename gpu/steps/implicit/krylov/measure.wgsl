// How far to go along the direction of search.
import package::core::grid::blocks::nodeCount;
import package::generated::buffers::{norms, operand, unknowns};
import package::steps::implicit::block::innerProduct;
import package::steps::implicit::control::whenIterating;
import package::steps::implicit::krylov::product::productAt;
import package::steps::implicit::unknowns::isSolved;

alias Total = f32;

fn count() -> u32 {
  return whenIterating(nodeCount());
}

fn accumulate(node: u32, total: ptr<function, Total>) {
  if isSolved(node) {
    let product = productAt(node);
    @if(symmetric) {
      unknowns[node].product = product;
      *total += innerProduct(operand[node], product);
    } @else {
      unknowns[node].searchProduct = product;
      *total += innerProduct(unknowns[node].shadow, product);
    }
  }
}

fn combine(a: Total, b: Total) -> Total {
  return a + b;
}

fn finish(total: Total) {
  // A direction without stiffness ends the iteration, with the correction that it has reached.
  @if(symmetric) let stiffness = total;
  @else let stiffness = abs(total);
  if stiffness > 1e-12 * abs(norms.rho) {
    norms.alpha = norms.rho / total;
  } else {
    norms.iterating = 0u;
  }
}
