// Gives each ghost node the operand that follows from the real nodes.
import package::core::grid::blocks::{nodeCount, nodeIndex};
import package::core::grid::ghosts::{firstParentOf, nextParent, parentImage};
import package::generated::buffers::{operand, unknowns};
import package::generated::model::GHOST;
import package::steps::implicit::block::{Block, plus, reflected};
import package::steps::implicit::unknowns::fieldAt;

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  if unknowns[node].role != GHOST {
    return;
  }
  var value = Block();
  for (var parent = firstParentOf(unknowns[node].coordinate); parent.exists; parent = nextParent(parent)) {
    let image = parentImage(parent);
    value = plus(value, reflected(operand[nodeIndex(image.coordinate, fieldAt(node))], image));
  }
  operand[node] = value;
}
