// The first half of an additive scatter: each bin totals what its particles give to each point of their stencil.
import package::chosen::scatter::{Contribution, addShare, count as particleCount, contributionOf};
import package::chosen::sums::Sum;
import package::core::grid::stencil::{STENCIL_SIZE, stencilOffset};
import package::engines::webgpu::bins::{binCount, firstInBin, nextInBin};
import package::engines::webgpu::contributions::contributions;
import package::engines::webgpu::ownParticle::{storeOwnParticle, loadOwnParticle};
import package::engines::webgpu::window::{isInWindow, windowStart};
import package::generated::model::STENCIL_WIDTH;

// The totals of every bin for the first point of its stencil, then for the second, and so on.
@group(0) @binding(37) var<storage, read_write> shares: array<Sum>;

// A wide stencil is cut into layers with an invocation each, so that the sums stay in registers.
@if(layered) const LAYERS = STENCIL_WIDTH;
@else const LAYERS = 1;
const LAYER_SIZE = STENCIL_SIZE / LAYERS;

fn count() -> u32 {
  return select(0u, binCount() * u32(LAYERS), particleCount() > 0u);
}

// `bound` counts from the start of the window. With `stored`, contributions.wgsl has run first.
fn contributionAt(bound: u32) -> Contribution {
  @if(stored) return contributions[bound];
  @else {
    let p = loadOwnParticle(bound);
    let contribution = contributionOf(p);
    storeOwnParticle(bound);
    return contribution;
  }
}

fn run(index: u32) {
  let bin = index / u32(LAYERS);
  let layer = i32(index % u32(LAYERS)) * LAYER_SIZE;
  var totals = array<Sum, LAYER_SIZE>();
  var entry = firstInBin[bin + 1u];
  // No bin is empty, so the test can come last (see map.wgsl).
  loop {
    if isInWindow(entry - 1u) {
      let contribution = contributionAt(entry - 1u - windowStart());
      for (var k = 0; k < LAYER_SIZE; k++) {
        totals[k] = addShare(totals[k], contribution, stencilOffset(layer) + stencilOffset(k));
      }
    }
    entry = nextInBin[entry - 1u];
    if entry == 0u {
      break;
    }
  }
  let bins = binCount();
  for (var k = 0; k < LAYER_SIZE; k++) {
    shares[u32(layer + k) * bins + bin] = totals[k];
  }
}
