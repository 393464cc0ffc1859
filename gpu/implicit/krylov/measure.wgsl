// How far to go along the direction of search.
import package::grid::blocks::nodeCount;
import package::implicit::control::{report, whenIterating};
import package::implicit::krylov::product::productAt;
import package::implicit::unknowns::{isSolved, operand, unknowns};

alias Total = f32;

fn count() -> u32 {
  return whenIterating(nodeCount());
}

fn accumulate(node: u32, total: ptr<function, Total>) {
  if isSolved(node) {
    let product = productAt(node);
    @if(symmetric) {
      unknowns[node].product = product;
      *total += dot(operand[node], product);
    } @else {
      unknowns[node].searchProduct = product;
      *total += dot(unknowns[node].shadow, product);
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
  if stiffness > 1e-12 * abs(report.rho) {
    report.alpha = report.rho / total;
  } else {
    report.iterating = 0u;
  }
}
