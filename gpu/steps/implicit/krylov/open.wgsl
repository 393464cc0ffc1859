// Begins a linear iteration from no correction, with the diagonal as its preconditioner. A symmetric matrix is solved
// by conjugate gradients: measure, descend, turn. Any other is solved by their stabilised biconjugate form (van der
// Vorst 1992): measure, halve, stabilise, descend, turn.
import package::core::grid::blocks::nodeCount;
import package::generated::buffers::{norms, operand, unknowns};
import package::steps::implicit::block::{Block, addScaled, greater, innerProduct, over, plus, times, uniformBlock};
import package::steps::implicit::unknowns::{complianceOf, foldedForces, freedomOf, isSolved};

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
  let springs = greater(foldedForces(node).unsigned, package::steps::implicit::forces::sums[node]);
  var diagonal = plus(springs, unknowns[node].inertia);
  @if(!dynamic) diagonal.displacement += unknowns[node].tied;
  @if(scalars) diagonal.scalars += unknowns[node].scalarsTied;
  diagonal = greater(diagonal, over(uniformBlock(SOFTEST), complianceOf(node)));
  let remainder = addScaled(Block(), -1.0, times(unknowns[node].residual, freedomOf(node)));
  let direction = over(remainder, diagonal);
  unknowns[node].diagonal = diagonal;
  unknowns[node].remainder = remainder;
  unknowns[node].correction = Block();
  @if(!symmetric) unknowns[node].shadow = direction;
  @if(!symmetric) unknowns[node].search = remainder;
  operand[node] = direction;
  *total += innerProduct(remainder, direction);
}

fn combine(a: Total, b: Total) -> Total {
  return a + b;
}

fn finish(total: Total) {
  norms.rho = total;
  norms.remainder = norms.residual;
  norms.iterations = 0u;
  norms.iterating = u32(total > 0.0);
}
