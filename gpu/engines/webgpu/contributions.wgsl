// The first half of a scatter: each particle's contribution is computed and stored.
import package::chosen::scatter::{Contribution, count as particleCount, contributionOf};
import package::core::particles::isPresent;
import package::engines::webgpu::window::windowStart;

@group(0) @binding(33) var<storage, read_write> contributions: array<Contribution>;

fn count() -> u32 {
  return particleCount();
}

fn run(p: u32) {
  if isPresent(p) {
    contributions[p - windowStart()] = contributionOf(p);
  }
}
