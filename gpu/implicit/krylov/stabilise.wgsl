// The length of the second half of a biconjugate iteration, which leaves the least remainder.
import package::grid::blocks::nodeCount;
import package::implicit::control::{report, whenIterating};
import package::implicit::krylov::product::productAt;
import package::implicit::unknowns::{isSolved, operand, unknowns};

alias Total = vec2f;

fn count() -> u32 {
  return whenIterating(nodeCount());
}

fn accumulate(node: u32, total: ptr<function, Total>) {
  if isSolved(node) {
    let product = productAt(node);
    unknowns[node].product = product;
    *total += vec2f(dot(product, operand[node]), dot(product, product / unknowns[node].diagonal));
  }
}

fn combine(a: Total, b: Total) -> Total {
  return a + b;
}

fn finish(total: Total) {
  report.omega = 0.0;
  if total.y > 0.0 {
    report.omega = total.x / total.y;
  }
}
