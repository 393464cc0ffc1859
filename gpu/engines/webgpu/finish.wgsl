// The second half of a reduction, in one workgroup.
import package::chosen::reduce::{Total, combine, finish};
import package::engines::webgpu::partials::{count, partials};
import package::engines::webgpu::workgroups::WORKGROUP_SIZE;

fn combined(first: u32, end: u32, stride: u32) -> Total {
  var total = Total();
  for (var index = first; index < end; index += stride) {
    total = combine(total, partials[index]);
  }
  return total;
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(local_invocation_index) lane: u32) {
  let end = count();
  if lane < end {
    partials[lane] = combined(lane, end, WORKGROUP_SIZE);
  }
  storageBarrier();
  if lane == 0u && end > 0u {
    finish(combined(0u, min(end, WORKGROUP_SIZE), 1u));
  }
}
