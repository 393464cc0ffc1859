// The blocks that each tile may write to.
import package::core::clock::whenRegridding;
import package::core::geometry::ACTIVE;
import package::core::grid::blocks::{nextBlockStart, nodeIndex};
import package::generated::buffers::{blocks, clock, settings};
import package::generated::model::{BLOCK_NODES, BLOCK_SHIFT, STENCIL_WIDTH};

struct Footprint {
  // Tiles of one colour are two blocks apart, so they seldom wait for one another.
  colour: u32,
  count: u32,
  blocks: array<u32, 27>,
}

@group(0) @binding(33) var<storage, read_write> footprints: array<Footprint>;

fn count() -> u32 {
  return whenRegridding(clock.blockCount);
}

fn run(slot: u32) {
  if slot == 0u {
    return;
  }
  let block = blocks[slot];
  let parity = (vec3u(block.corner - settings.firstNode) >> BLOCK_SHIFT) & vec3u(1u);
  let high = block.corner + ACTIVE * ((vec3i(1) << BLOCK_SHIFT) - 1 + STENCIL_WIDTH);
  var found = 0u;
  for (var z = block.corner.z; z <= high.z; z = nextBlockStart(z, 2)) {
    for (var y = block.corner.y; y <= high.y; y = nextBlockStart(y, 1)) {
      for (var x = block.corner.x; x <= high.x; x = nextBlockStart(x, 0)) {
        let written = nodeIndex(vec3i(x, y, z), block.field) / BLOCK_NODES;
        // A short periodic axis comes round to the same blocks again.
        var known = written == 0u;
        for (var i = 0u; i < found; i++) {
          known = known || footprints[slot].blocks[i] == written;
        }
        if !known {
          footprints[slot].blocks[found] = written;
          found++;
        }
      }
    }
  }
  footprints[slot].colour = parity.x + 2u * parity.y + 4u * parity.z;
  footprints[slot].count = found;
}
