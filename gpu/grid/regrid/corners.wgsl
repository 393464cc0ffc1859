import package::grid::blocks::{
  BLOCK_NODES, CORNERS, blockTable, cornerEntry, cornerOffset, nodeCount, nodeIndex, siteOf,
};
import package::state::clock::whenRegridding;

fn count() -> u32 {
  return whenRegridding(nodeCount());
}

fn run(node: u32) {
  let site = siteOf(node);
  if node >= BLOCK_NODES {
    for (var corner = 1; corner < CORNERS; corner++) {
      blockTable[cornerEntry(node, corner)] = nodeIndex(site.coordinate + cornerOffset(corner), site.field);
    }
  }
}
