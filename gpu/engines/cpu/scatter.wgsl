// Adds the contributions of a range of the sorted particles, which the host takes from one tile (see tiles.ts).
import package::chosen::scatter::{Contribution, addShare, count, contributionOf};
import package::chosen::sums::{Sum, sums};
import package::core::grid::stencil::{STENCIL_SIZE, pointIndex, stencilOf, stencilOffset};
import package::engines::cpu::lanes::{commitAdds, lane, laneCount, ofLane, prefetch, scatterAdd};
import package::generated::buffers::particles;

// The particles, tile after tile.
@group(0) @binding(31) var<storage, read_write> order: array<u32>;

fn countOf() -> u32 {
  return count();
}

fn addToGrid(contribution: Contribution) {
  for (var k = 0; k < STENCIL_SIZE; k++) {
    let offset = stencilOffset(k);
    let point = pointIndex(contribution.stencil, offset);
    @if(additive) scatterAdd(&sums[point], addShare(Sum(), contribution, offset));
    @else sums[point] = addShare(sums[point], contribution, offset);
  }
  @if(additive) commitAdds();
}

// A tile's particles lie scattered in memory, so they are prefetched this far ahead.
const PREFETCH_DISTANCE = 16u;

fn runRange(first: u32, end: u32, chunk: u32) {
  for (var index = first; index < end; index += laneCount()) {
    prefetch(&particles[order[index + PREFETCH_DISTANCE + lane()]]);
    @if(additive) if index + lane() < end {
      let p = order[index + lane()];
      // This loads the stencil's blocks before any branch, so that every branch can reuse them.
      _ = pointIndex(stencilOf(p), stencilOffset(STENCIL_SIZE - 1));
      addToGrid(contributionOf(p));
    }
    @else {
      var contributions: Contribution;
      if index + lane() < end {
        contributions = contributionOf(order[index + lane()]);
      }
      for (var source = 0u; source < min(laneCount(), end - index); source++) {
        addToGrid(ofLane(contributions, source));
      }
    }
  }
}
