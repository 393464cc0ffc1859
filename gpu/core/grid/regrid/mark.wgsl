import package::core::clock::whenRegridding;
import package::core::geometry::ACTIVE;
import package::core::grid::blocks::{blockKey, nextBlockStart};
import package::core::grid::stencil::reachOf;
import package::core::particles::{fieldOf, isPresent, particleCount};
import package::generated::buffers::marks;
import package::generated::model::PERIODIC;

fn count() -> u32 {
  return whenRegridding(particleCount());
}

// A reach is at most one node longer than a block. On a periodic axis, the last block may be short.
const MOST_BLOCKS = 1 + ACTIVE + ACTIVE * vec3i(PERIODIC);

fn onward(node: vec3i, last: vec3i, axis: i32) -> i32 {
  return min(nextBlockStart(node[axis], axis), last[axis]);
}

fn mark(key: u32) {
  let bit = 1u << (key % 32u);
  // Nearly every block is marked already, and reading does not make threads fight over it.
  if (atomicLoad(&marks[key / 32u]) & bit) == 0u {
    atomicOr(&marks[key / 32u], bit);
  }
}

fn run(p: u32) {
  if !isPresent(p) {
    return;
  }
  let reach = reachOf(p);
  // A block may come up twice, which costs less than finding out that it has.
  var node = reach.low;
  for (var z = 0; z < MOST_BLOCKS.z; z++) {
    node.y = reach.low.y;
    for (var y = 0; y < MOST_BLOCKS.y; y++) {
      node.x = reach.low.x;
      for (var x = 0; x < MOST_BLOCKS.x; x++) {
        mark(blockKey(node, fieldOf(p)));
        node.x = onward(node, reach.high, 0);
      }
      node.y = onward(node, reach.high, 1);
    }
    node.z = onward(node, reach.high, 2);
  }
}
