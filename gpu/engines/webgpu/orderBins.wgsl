// The second half of a sort: each list becomes a bin, and is put in order, since the atomics that built it ran in any.
import package::core::grid::blocks::nodeCount;
import package::engines::webgpu::bins::{Bin, binOfNode, nextInBin};

// The first entry of each node's list. It is all zeros again after this kernel.
@group(0) @binding(36) var<storage, read_write> listHeads: array<u32>;
// The buffer of bins.wgsl, seen as atomics.
@group(0) @binding(31) var<storage, read_write> firstInBin: array<atomic<u32>>;

fn count() -> u32 {
  return nodeCount();
}

// Past this many steps along a list, inserting one by one would take too long: a gas may have thousands to a cell.
const LONGEST_WALK = 24;

// The entry after this one in the same rising run, or 0.
fn nextInRun(entry: u32) -> u32 {
  let next = nextInBin[entry - 1u];
  return select(0u, next, next > entry);
}

// Merges each two neighbouring runs of a list. Returns its new first entry, and how many runs it now has at most.
fn mergedRuns(list: u32) -> vec2u {
  var result = vec2u(0u);
  var last = 0u;
  var rest = list;
  while rest != 0u {
    var end = rest;
    while nextInRun(end) != 0u {
      end = nextInRun(end);
    }
    var heads = vec2u(rest, nextInBin[end - 1u]);
    rest = 0u;
    while any(heads != vec2u(0u)) {
      let second = heads.x == 0u || (heads.y != 0u && heads.y < heads.x);
      let entry = select(heads.x, heads.y, second);
      if second {
        rest = nextInBin[entry - 1u];
        heads.y = nextInRun(entry);
      } else {
        heads.x = nextInRun(entry);
      }
      if last == 0u {
        result.x = entry;
      } else {
        nextInBin[last - 1u] = entry;
      }
      last = entry;
    }
    result.y++;
  }
  nextInBin[last - 1u] = 0u;
  return result;
}

// An insertion sort. Lists arrive nearly reversed, so most entries go straight to the front.
fn ordered(list: u32) -> u32 {
  var sorted = 0u;
  var entry = list;
  var inOrder = true;
  while entry != 0u {
    let following = nextInBin[entry - 1u];
    var before = 0u;
    var after = sorted;
    var walked = 0;
    while inOrder && after != 0u && after < entry {
      before = after;
      after = nextInBin[after - 1u];
      walked++;
      inOrder = walked < LONGEST_WALK;
    }
    nextInBin[entry - 1u] = after;
    if before == 0u {
      sorted = entry;
    } else {
      nextInBin[before - 1u] = entry;
    }
    entry = following;
  }
  while !inOrder {
    let merged = mergedRuns(sorted);
    sorted = merged.x;
    inOrder = merged.y == 1u;
  }
  return sorted;
}

fn run(node: u32) {
  let list = listHeads[node];
  var bin = Bin();
  if list != 0u {
    listHeads[node] = 0u;
    bin = Bin(atomicAdd(&firstInBin[0], 1u) + 1u, ordered(list));
    atomicStore(&firstInBin[bin.number], bin.first);
  }
  binOfNode[node] = bin;
}
