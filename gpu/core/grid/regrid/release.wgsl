import package::core::clock::whenRegridding;
import package::core::grid::blocks::blockKey;
import package::generated::buffers::{blockTable, blocks, clock};

fn count() -> u32 {
  return whenRegridding(clock.blockCount);
}

fn run(slot: u32) {
  if slot > 0u {
    blockTable[blockKey(blocks[slot].corner, blocks[slot].field)] = 0u;
  }
}
