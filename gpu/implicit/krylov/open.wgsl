// Begins a linear iteration from no correction, with the diagonal as its preconditioner. A symmetric matrix is solved
// by conjugate gradients: measure, descend, turn. Any other is solved by their stabilised biconjugate form (van der
// Vorst 1992): measure, halve, stabilise, descend, turn.
import package::grid::blocks::nodeCount;
import package::implicit::control::report;
import package::implicit::unknowns::{foldedForces, isSolved, operand, unknowns};

// Where the material has no stiffness left, this share of the elastic one keeps the preconditioner finite.
const SOFTEST = 1e-3;

alias Total = f32;

fn count() -> u32 {
  return nodeCount();
}

fn accumulate(node: u32, total: ptr<function, Total>) {
  if !isSolved(node) {
    return;
  }
  var diagonal = max(foldedForces(node)[1], package::implicit::forces::sums[node]) + unknowns[node].inertia;
  @if(!newmark) diagonal += unknowns[node].tied;
  diagonal = max(diagonal, vec3f(SOFTEST / unknowns[node].compliance));
  let remainder = -unknowns[node].residual * unknowns[node].freedom;
  let direction = remainder / diagonal;
  unknowns[node].diagonal = diagonal;
  unknowns[node].remainder = remainder;
  unknowns[node].correction = vec3f(0.0);
  @if(!symmetric) unknowns[node].shadow = direction;
  @if(!symmetric) unknowns[node].search = remainder;
  operand[node] = direction;
  *total += dot(remainder, direction);
}

fn combine(a: Total, b: Total) -> Total {
  return a + b;
}

fn finish(total: Total) {
  report.rho = total;
  report.remainder = report.residual;
  report.iterations = 0u;
  report.iterating = u32(total > 0.0);
}
