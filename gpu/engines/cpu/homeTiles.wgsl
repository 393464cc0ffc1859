// The tile of each particle: the block where its stencil may start before the next regrid.
import package::core::clock::whenRegridding;
import package::core::grid::blocks::nodeIndex;
import package::core::grid::stencil::reachOf;
import package::core::particles::{fieldOf, isPresent, particleCount};
import package::generated::model::BLOCK_NODES;

@group(0) @binding(32) var<storage, read_write> homeTiles: array<u32>;

fn count() -> u32 {
  return whenRegridding(particleCount());
}

fn run(p: u32) {
  homeTiles[p] = 0u;
  if isPresent(p) {
    homeTiles[p] = nodeIndex(reachOf(p).low, fieldOf(p)) / BLOCK_NODES;
  }
}
