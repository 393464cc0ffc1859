import package::chosen::scatter::{Contribution, addShare, count, contributionOf};
import package::chosen::sums::{Sum, sums};
import package::core::grid::stencil::{STENCIL_SIZE, pointIndex, stencilOf, stencilOffset};
import package::engines::cpu::lanes::{deliver, lane, laneCount, ofLane, offer, prefetch};
import package::generated::buffers::particles;

// The particles, tile after tile.
@group(0) @binding(31) var<storage, read_write> order: array<u32>;

fn countOf() -> u32 {
  return count();
}

fn give(contribution: Contribution) {
  for (var k = 0; k < STENCIL_SIZE; k++) {
    let offset = stencilOffset(k);
    let point = pointIndex(contribution.stencil, offset);
    @if(additive) offer(&sums[point], addShare(Sum(), contribution, offset));
    @else sums[point] = addShare(sums[point], contribution, offset);
  }
  @if(additive) deliver();
}

// A tile's particles lie scattered in memory, where the processor cannot foresee them.
const AHEAD = 16u;

fn runRange(first: u32, end: u32, chunk: u32) {
  for (var index = first; index < end; index += laneCount()) {
    prefetch(&particles[order[index + AHEAD + lane()]]);
    @if(additive) if index + lane() < end {
      let p = order[index + lane()];
      // Looked up before any branch, the stencil's blocks serve all that follows.
      _ = pointIndex(stencilOf(p), stencilOffset(STENCIL_SIZE - 1));
      give(contributionOf(p));
    }
    @else {
      var contributions: Contribution;
      if index + lane() < end {
        contributions = contributionOf(order[index + lane()]);
      }
      for (var turn = 0u; turn < min(laneCount(), end - index); turn++) {
        give(ofLane(contributions, turn));
      }
    }
  }
}
