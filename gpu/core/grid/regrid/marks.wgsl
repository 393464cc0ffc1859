// A regrid finds the blocks that are near material: release, mark, tally, place, assign. It runs only when particles
// have moved far enough to need it. Slots are given in the order of the table, so they never depend on timing.
import package::generated::buffers::settings;
import package::generated::model::{FIELDS, SEGMENTS};

// The first word of a segment, and the one after its last.
fn wordsOf(segment: u32) -> vec2u {
  let size = settings.tableSize;
  let words = (size.x * size.y * size.z * FIELDS + 31u) / 32u;
  return min(vec2u(segment, segment + 1u) * ((words + SEGMENTS - 1u) / SEGMENTS), vec2u(words));
}
