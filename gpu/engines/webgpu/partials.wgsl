// The first half of a reduction: each invocation totals a fixed share of the items.
import package::chosen::reduce::{Total, accumulate, count as itemCount};
import package::engines::webgpu::ownParticle::{storeOwnParticle, loadOwnParticle};
import package::engines::webgpu::window::{countInWindow, windowStart};
import package::engines::webgpu::workgroups::{
  ITEMS_PER_PARTIAL, MOST_PARTIAL_WORKGROUPS, WORKGROUP_SIZE, rangeOfWorkgroup,
};

@group(0) @binding(30) var<storage, read_write> partials: array<Total>;

// How many partial totals there are: whole workgroups of them. The order of summing follows from the count alone.
fn count() -> u32 {
  const items = ITEMS_PER_PARTIAL * WORKGROUP_SIZE;
  return WORKGROUP_SIZE * min((itemCount() + (items - 1u)) / items, MOST_PARTIAL_WORKGROUPS);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(workgroup_id) group: vec3u, @builtin(local_invocation_index) lane: u32) {
  let partial = WORKGROUP_SIZE * group.x + lane;
  if partial >= count() {
    return;
  }
  let range = rangeOfWorkgroup(group.x, count() / WORKGROUP_SIZE, countInWindow(itemCount()));
  var total = Total();
  @if(windows) if windowStart() > 0u {
    total = partials[partial];
  }
  for (var index = range.first + lane; index < range.end; index += WORKGROUP_SIZE) {
    @if(ofParticles) {
      let p = loadOwnParticle(index);
      accumulate(p, &total);
      storeOwnParticle(index);
    }
    @else accumulate(index, &total);
  }
  partials[partial] = total;
}
