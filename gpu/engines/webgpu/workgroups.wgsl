// How indices are divided among workgroups. The host reads these constants to size its dispatches.
const WORKGROUP_SIZE = 64u;

// A reduction gives each invocation about this many items, until it has the most workgroups that it may.
const ITEMS_PER_PARTIAL = 8u;
const MOST_PARTIAL_WORKGROUPS = 1024u;

struct IndexRange {
  first: u32,
  end: u32,
}

// The indices that one workgroup takes, in batches of WORKGROUP_SIZE. The ranges are as even as they can be, however
// many more or fewer workgroups there are than the count needs.
fn rangeOfWorkgroup(group: u32, groups: u32, count: u32) -> IndexRange {
  let batches = (count + (WORKGROUP_SIZE - 1u)) / WORKGROUP_SIZE;
  // This is `both * batches / groups`, which could overflow.
  let both = vec2u(group, group + 1u);
  let ends = WORKGROUP_SIZE * (both * (batches / groups) + both * (batches % groups) / groups);
  return IndexRange(ends.x, min(ends.y, count));
}
