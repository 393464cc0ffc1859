import package::chosen::kernel::{Total, accumulate, combine, count, finish};
import package::engines::cpu::lanes::{lane, laneCount, ofLane};

@group(0) @binding(30) var<storage, read_write> partials: array<Total>;

fn countOf() -> u32 {
  return count();
}

// Every eighth item goes into the same total, so that the order of summing is the same for any number of lanes.
const ACCUMULATORS = 8u;

fn runRange(first: u32, end: u32, chunk: u32) {
  var whole = Total();
  var accumulator = 0u;
  while accumulator < ACCUMULATORS {
    var total = Total();
    for (var index = first + accumulator; index < end; index += ACCUMULATORS) {
      if index + lane() < end {
        accumulate(index + lane(), &total);
      }
    }
    for (var source = 0u; source < laneCount(); source++) {
      whole = combine(whole, ofLane(total, source));
    }
    accumulator += laneCount();
  }
  partials[chunk] = whole;
}

fn finishAll(chunks: u32) {
  var total = Total();
  for (var chunk = 0u; chunk < chunks; chunk++) {
    total = combine(total, partials[chunk]);
  }
  finish(total);
}
