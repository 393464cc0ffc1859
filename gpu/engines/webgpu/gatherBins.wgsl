// The second half of an additive scatter: each node adds up its shares from the bins around it, in a fixed order.
import package::chosen::scatter::count as particleCount;
import package::core::grid::blocks::{nodeCount, nodeIndex, siteOf};
import package::core::grid::stencil::{STENCIL_SIZE, stencilOffset};
import package::engines::webgpu::bins::{binCount, binOfNode};
import package::engines::webgpu::window::windowStart;

// Sums add number by number, so whatever their members are, each is seen as this many vectors.
override VECTORS: u32;
@group(0) @binding(37) var<storage, read_write> shares: array<vec4f>;
@group(0) @binding(8) var<storage, read_write> sums: array<vec4f>;

fn count() -> u32 {
  return select(0u, nodeCount(), particleCount() > 0u);
}

fn run(node: u32) {
  let site = siteOf(node);
  let bins = binCount();
  var around: array<u32, STENCIL_SIZE>;
  if site.exists {
    for (var k = 0; k < STENCIL_SIZE; k++) {
      around[k] = binOfNode[nodeIndex(site.coordinate - stencilOffset(k), site.field)].number;
    }
  }
  for (var part = 0u; part < VECTORS; part++) {
    var sum = vec4f(0.0);
    @if(windows) if windowStart() > 0u {
      sum = sums[node * VECTORS + part];
    }
    for (var k = 0; k < STENCIL_SIZE; k++) {
      if around[k] != 0u {
        sum += shares[(u32(k) * bins + around[k] - 1u) * VECTORS + part];
      }
    }
    sums[node * VECTORS + part] = sum;
  }
}
