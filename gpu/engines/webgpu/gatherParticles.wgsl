// The second half of any scatter: each node takes its share from every contribution in the bins around it.
import package::chosen::scatter::{addShare, count as particleCount};
import package::chosen::sums::{Sum, sums};
import package::core::grid::blocks::{nodeCount, nodeIndex, siteOf};
import package::core::grid::stencil::{STENCIL_SIZE, stencilOffset};
import package::engines::webgpu::bins::{binOfNode, nextInBin};
import package::engines::webgpu::contributions::contributions;
import package::engines::webgpu::window::{isInWindow, windowStart};

fn count() -> u32 {
  return select(0u, nodeCount(), particleCount() > 0u);
}

fn run(node: u32) {
  let site = siteOf(node);
  var sum = Sum();
  @if(windows) if windowStart() > 0u {
    sum = sums[node];
  }
  if site.exists {
    for (var k = 0; k < STENCIL_SIZE; k++) {
      let offset = stencilOffset(k);
      let bin = binOfNode[nodeIndex(site.coordinate - offset, site.field)];
      for (var entry = bin.first; entry != 0u; entry = nextInBin[entry - 1u]) {
        if isInWindow(entry - 1u) {
          sum = addShare(sum, contributions[entry - 1u - windowStart()], offset);
        }
      }
    }
  }
  sums[node] = sum;
}
