// Takes the step, and judges what is left.
import package::grid::blocks::nodeCount;
import package::implicit::control::{attempt, report, whenIterating};
import package::implicit::unknowns::{isSolved, measureOf, operand, unknowns};

// The next ρ, and the measure of the remainder.
alias Total = vec2f;

fn count() -> u32 {
  return whenIterating(nodeCount());
}

fn accumulate(node: u32, total: ptr<function, Total>) {
  if !isSolved(node) {
    return;
  }
  @if(symmetric) let distance = report.alpha;
  @else let distance = report.omega;
  let remainder = unknowns[node].remainder - distance * unknowns[node].product;
  unknowns[node].correction += distance * operand[node];
  unknowns[node].remainder = remainder;
  @if(symmetric) let partner = remainder / unknowns[node].diagonal;
  @else let partner = unknowns[node].shadow;
  *total += vec2f(dot(partner, remainder), measureOf(node, remainder));
}

fn combine(a: Total, b: Total) -> Total {
  return a + b;
}

fn finish(total: Total) {
  report.iterations++;
  report.remainder = total.y;
  // A remainder that has grown a million times will not come back.
  let hopeful = total.x != 0.0 && total.y < 1e12 * report.residual;
  var goesOn = hopeful && total.y > attempt.goal && report.iterations < attempt.mostIterations;
  @if(!symmetric) goesOn = goesOn && report.omega != 0.0;
  if goesOn {
    report.beta = total.x / report.rho;
    @if(!symmetric) report.beta *= report.alpha / report.omega;
    report.rho = total.x;
  }
  report.iterating = u32(goesOn);
}
