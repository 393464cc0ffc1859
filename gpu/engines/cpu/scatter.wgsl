import package::chosen::scatter::{addShare, count, parcelOf};
import package::chosen::sums::sums;
import package::grid::stencil::{STENCIL_SIZE, pointIndex, stencilOffset};

// The particles, tile after tile.
@group(0) @binding(31) var<storage, read_write> order: array<u32>;

fn countOf() -> u32 {
  return count();
}

fn runRange(first: u32, end: u32, chunk: u32) {
  for (var index = first; index < end; index++) {
    let parcel = parcelOf(order[index]);
    for (var k = 0; k < STENCIL_SIZE; k++) {
      let offset = stencilOffset(k);
      let point = pointIndex(parcel.stencil, offset);
      sums[point] = addShare(sums[point], parcel, offset);
    }
  }
}
