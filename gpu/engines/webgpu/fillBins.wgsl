// The first half of a sort: each particle joins the front of its node's list.
import package::core::clock::whenRunning;
import package::core::grid::stencil::{pointIndex, stencilOf};
import package::core::particles::{isPresent, particleCount};
import package::engines::webgpu::bins::{firstInBin, nextInBin};

// The buffer of orderBins.wgsl, seen as atomics.
@group(0) @binding(36) var<storage, read_write> listHeads: array<atomic<u32>>;

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn run(p: u32) {
  if p == 0u {
    firstInBin[0] = 0u;
  }
  if isPresent(p) {
    nextInBin[p] = atomicExchange(&listHeads[pointIndex(stencilOf(p), vec3i(0))], p + 1u);
  }
}
