import package::engines::webgpu::bins::nextInBin;
import package::grid::stencil::{pointIndex, stencilOf};
import package::state::clock::whenRunning;
import package::state::particles::{isPresent, particleCount};

// The buffer of bins.wgsl, seen as atomics.
@group(0) @binding(31) var<storage, read_write> firstInBin: array<atomic<u32>>;

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn run(p: u32) {
  if isPresent(p) {
    nextInBin[p] = atomicExchange(&firstInBin[pointIndex(stencilOf(p), vec3i(0))], p + 1u);
  }
}
