import package::grid::blocks::{blockKey, blockTable, blocks};
import package::state::clock::{clock, whenRegridding};

fn count() -> u32 {
  return whenRegridding(clock.blockCount);
}

fn run(slot: u32) {
  if slot > 0u {
    blockTable[blockKey(blocks[slot].corner, blocks[slot].field)] = 0u;
  }
}
