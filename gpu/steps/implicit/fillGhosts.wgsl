// Gives each ghost node the displacement, in the operand, that follows from the real nodes.
import package::core::grid::blocks::{nodeCount, nodeIndex};
import package::core::grid::ghosts::{firstParentOf, nextParent, parentImage};
import package::generated::buffers::{operand, unknowns};
import package::generated::model::{GHOST, SOLVED_GHOST};
import package::steps::implicit::unknowns::fieldAt;

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  if unknowns[node].role != GHOST && unknowns[node].role != SOLVED_GHOST {
    return;
  }
  var value = vec3f(0.0);
  for (var parent = firstParentOf(unknowns[node].coordinate); parent.exists; parent = nextParent(parent)) {
    let image = parentImage(parent);
    value += operand[nodeIndex(image.coordinate, fieldAt(node))].displacement * image.signs * image.weight;
  }
  operand[node].displacement = value;
}
