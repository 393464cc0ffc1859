import package::chosen::scatter::{Parcel, addShare, count, parcelOf};
import package::chosen::sums::sums;
import package::engines::cpu::twins::{firstTwin, secondTwin, twins};
import package::grid::stencil::{STENCIL_SIZE, pointIndex, stencilOffset};

// The particles, tile after tile.
@group(0) @binding(31) var<storage, read_write> order: array<u32>;

fn countOf() -> u32 {
  return count();
}

fn deliver(parcel: Parcel) {
  for (var k = 0; k < STENCIL_SIZE; k++) {
    let offset = stencilOffset(k);
    let point = pointIndex(parcel.stencil, offset);
    sums[point] = addShare(sums[point], parcel, offset);
  }
}

fn runRange(first: u32, end: u32, chunk: u32) {
  @if(inTwos) for (var index = first; index < end; index += 2u) {
    var parcels: Parcel;
    if twins(true, index + 1u < end) {
      parcels = parcelOf(order[twins(index, index + 1u)]);
    }
    deliver(firstTwin(parcels));
    if index + 1u < end {
      deliver(secondTwin(parcels));
    }
  }
  @else for (var index = first; index < end; index++) {
    deliver(parcelOf(order[index]));
  }
}
