// The second half of a scatter: each node collects its shares from the bins around it, in floating point.
import package::chosen::scatter::{addShare, count as particleCount};
import package::chosen::sums::{Sum, sums};
import package::engines::webgpu::bins::{firstInBin, nextInBin};
import package::engines::webgpu::parcels::parcels;
import package::engines::webgpu::window::windowOf;
import package::grid::blocks::{nodeCount, nodeIndex, siteOf};
import package::grid::stencil::{STENCIL_SIZE, stencilOffset};

fn count() -> u32 {
  return select(0u, nodeCount(), particleCount() > 0u);
}

fn run(node: u32) {
  let site = siteOf(node);
  let window = windowOf(particleCount());
  var sum = Sum();
  @if(windows) if window.first > 0u {
    sum = sums[node];
  }
  if site.exists {
    for (var k = 0; k < STENCIL_SIZE; k++) {
      let offset = stencilOffset(k);
      var entry = firstInBin[nodeIndex(site.coordinate - offset, site.field)];
      while entry != 0u {
        @if(windows) if entry > window.first && entry <= window.end {
          sum = addShare(sum, parcels[entry - 1u - window.first], offset);
        }
        @else {
          sum = addShare(sum, parcels[entry - 1u], offset);
        }
        entry = nextInBin[entry - 1u];
      }
    }
  }
  sums[node] = sum;
}
