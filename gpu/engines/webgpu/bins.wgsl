// A bin lists the particles whose stencils start at one node. Entries are particle indices plus one; 0 ends a list.
// This kernel puts each list in order, since the atomics that built it ran in any order.
import package::grid::blocks::nodeCount;

@group(0) @binding(31) var<storage, read_write> firstInBin: array<u32>;
@group(0) @binding(32) var<storage, read_write> nextInBin: array<u32>;

fn count() -> u32 {
  return nodeCount();
}

// An insertion sort. Lists arrive nearly reversed, so most entries go straight to the front.
fn run(bin: u32) {
  var sorted = 0u;
  var entry = firstInBin[bin];
  while entry != 0u {
    let following = nextInBin[entry - 1u];
    var before = 0u;
    var after = sorted;
    while after != 0u && after < entry {
      before = after;
      after = nextInBin[after - 1u];
    }
    nextInBin[entry - 1u] = after;
    if before == 0u {
      sorted = entry;
    } else {
      nextInBin[before - 1u] = entry;
    }
    entry = following;
  }
  firstInBin[bin] = sorted;
}
