// A regrid finds the blocks that are near material: release, mark, tally, place, assign. It runs only when particles
// have moved far enough to need it. Slots are given in the order of the table, so they never depend on timing.
import package::generated::model::FIELDS;
import package::state::settings::settings;

// One bit for each entry of the block table.
@group(0) @binding(5) var<storage, read_write> marks: array<atomic<u32>>;

// The marks are scanned in segments, side by side. Each entry is a segment's count, and then its first slot.
const SEGMENTS = 256u;
@group(0) @binding(6) var<storage, read_write> segments: array<u32>;

// The first word of a segment, and the one after its last.
fn wordsOf(segment: u32) -> vec2u {
  let size = settings.tableSize;
  let words = (size.x * size.y * size.z * FIELDS + 31u) / 32u;
  return min(vec2u(segment, segment + 1u) * ((words + SEGMENTS - 1u) / SEGMENTS), vec2u(words));
}
