// Gives each segment its first spare slot. A split takes one slot, and makes two births.
import package::core::births::reserveBirths;
import package::features::splitting::edges::{tornWord, whenSplitting};
import package::generated::buffers::{clock, segments, splitMarks};
import package::generated::model::{RUNNING, SEGMENTS};

fn count() -> u32 {
  return whenSplitting(1u);
}

fn run(index: u32) {
  var splits = 0u;
  for (var segment = 0u; segment < SEGMENTS; segment++) {
    let marked = segments[segment];
    segments[segment] = clock.slotsInUse + splits;
    splits += marked;
  }
  clock.row.mayHaveTorn |= atomicLoad(&splitMarks[tornWord()]);
  reserveBirths(splits, 2u * splits);
  if clock.status == RUNNING {
    clock.row.splitStep = clock.steps + 1u;
  }
}
