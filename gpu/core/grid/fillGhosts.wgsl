// Gives each ghost node the fields that follow from the real nodes.
import package::core::grid::blocks::{nodeCount, nodeIndex, siteOf};
import package::core::grid::ghosts::{firstParentOf, isGhost, nextParent, parentImage};
import package::generated::buffers::nodes;
import package::generated::structs::{Node, addToGhost};

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  let site = siteOf(node);
  if !site.exists || !isGhost(site.coordinate) {
    return;
  }
  var ghost = Node();
  for (var parent = firstParentOf(site.coordinate); parent.exists; parent = nextParent(parent)) {
    let image = parentImage(parent);
    ghost = addToGhost(ghost, nodes[nodeIndex(image.coordinate, site.field)], image.weight, image.signs);
  }
  nodes[node] = ghost;
}
