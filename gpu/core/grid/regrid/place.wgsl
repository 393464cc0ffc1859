import package::core::clock::whenRegridding;
import package::generated::buffers::{clock, segments, settings};
import package::generated::model::{FULL, SEGMENTS};

fn count() -> u32 {
  return whenRegridding(1u);
}

fn run(index: u32) {
  var next = 1u;
  for (var segment = 0u; segment < SEGMENTS; segment++) {
    let marked = segments[segment];
    segments[segment] = next;
    next += marked;
  }
  clock.blocksWanted = next;
  clock.blockCount = next;
  clock.travel = 0.0;
  if next > settings.blockCapacity {
    clock.blockCount = 0u;
    clock.status = FULL;
  }
}
