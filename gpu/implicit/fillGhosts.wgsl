// Gives each ghost node the operand that follows from the real nodes.
import package::grid::blocks::{nodeCount, nodeIndex};
import package::grid::ghosts::{extendedAcross, isGhost, nextSubset, sourceOf, unmirrored};
import package::implicit::unknowns::{GHOST, operand, unknowns};

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  if unknowns[node].role != GHOST {
    return;
  }
  let image = unmirrored(unknowns[node].coordinate);
  let walls = extendedAcross(image.coordinate);
  var value = vec3f(0.0);
  var inner = 0u;
  loop {
    let source = sourceOf(image, walls, inner);
    if !isGhost(source.coordinate) {
      value += operand[nodeIndex(source.coordinate, 0u)] * source.signs * source.weight;
    }
    inner = nextSubset(inner, walls);
    if inner == 0u {
      break;
    }
  }
  operand[node] = value;
}
