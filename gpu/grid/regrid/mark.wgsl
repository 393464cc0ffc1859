import package::grid::blocks::{blockKey, nextBlockStart};
import package::grid::regrid::marks::marks;
import package::grid::stencil::{fieldOf, reachOf};
import package::state::clock::whenRegridding;
import package::state::particles::{isPresent, particleCount};

fn count() -> u32 {
  return whenRegridding(particleCount());
}

fn run(p: u32) {
  if !isPresent(p) {
    return;
  }
  let reach = reachOf(p);
  for (var z = reach.low.z; z <= reach.high.z; z = nextBlockStart(z, 2)) {
    for (var y = reach.low.y; y <= reach.high.y; y = nextBlockStart(y, 1)) {
      for (var x = reach.low.x; x <= reach.high.x; x = nextBlockStart(x, 0)) {
        let key = blockKey(vec3i(x, y, z), fieldOf(p));
        let bit = 1u << (key % 32u);
        // Nearly every block is marked already, and reading does not make threads fight over it.
        if (atomicLoad(&marks[key / 32u]) & bit) == 0u {
          atomicOr(&marks[key / 32u], bit);
        }
      }
    }
  }
}
