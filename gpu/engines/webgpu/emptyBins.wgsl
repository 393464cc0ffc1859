import package::engines::webgpu::bins::firstInBin;
import package::grid::blocks::nodeCount;

fn count() -> u32 {
  return nodeCount();
}

fn run(bin: u32) {
  firstInBin[bin] = 0u;
}
