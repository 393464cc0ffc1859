// Takes the step, and judges what is left.
import package::core::grid::blocks::nodeCount;
import package::generated::buffers::{attempt, norms, operand, unknowns};
import package::steps::implicit::block::{addScaled, innerProduct, over};
import package::steps::implicit::control::whenIterating;
import package::steps::implicit::unknowns::{isSolved, squaredNorm};

// The next ρ, and the squared norm of the remainder.
alias Total = vec2f;

fn count() -> u32 {
  return whenIterating(nodeCount());
}

fn accumulate(node: u32, total: ptr<function, Total>) {
  if !isSolved(node) {
    return;
  }
  @if(symmetric) let distance = norms.alpha;
  @else let distance = norms.omega;
  let remainder = addScaled(unknowns[node].remainder, -distance, unknowns[node].product);
  unknowns[node].correction = addScaled(unknowns[node].correction, distance, operand[node]);
  unknowns[node].remainder = remainder;
  @if(symmetric) let partner = over(remainder, unknowns[node].diagonal);
  @else let partner = unknowns[node].shadow;
  *total += vec2f(innerProduct(partner, remainder), squaredNorm(node, remainder));
}

fn combine(a: Total, b: Total) -> Total {
  return a + b;
}

fn finish(total: Total) {
  norms.iterations++;
  norms.remainder = total.y;
  // A remainder that has grown a million times will not come back.
  let hopeful = total.x != 0.0 && total.y < 1e12 * norms.residual;
  var goesOn = hopeful && total.y > attempt.goal && norms.iterations < attempt.mostIterations;
  @if(!symmetric) goesOn = goesOn && norms.omega != 0.0;
  if goesOn {
    norms.beta = total.x / norms.rho;
    @if(!symmetric) norms.beta *= norms.alpha / norms.omega;
    norms.rho = total.x;
  }
  norms.iterating = u32(goesOn);
}
