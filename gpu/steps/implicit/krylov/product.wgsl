// The whole matrix times the operand, at one node, once the particles have given their part.
import package::generated::buffers::{operand, unknowns};
import package::steps::implicit::block::{Block, plus, times};
import package::steps::implicit::ties::tieForce;
import package::steps::implicit::unknowns::{foldedForces, freedomOf};

fn productAt(node: u32) -> Block {
  let product = plus(foldedForces(node).felt, times(unknowns[node].inertia, operand[node]));
  return times(plus(product, tieForce(node)), freedomOf(node));
}
