import package::core::clock::whenRegridding;
import package::core::grid::blocks::{CORNERS, cornerEntry, cornerOffset, nodeCount, nodeIndex, siteOf};
import package::generated::buffers::blockTable;
import package::generated::model::BLOCK_NODES;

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
