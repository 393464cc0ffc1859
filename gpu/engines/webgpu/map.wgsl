// Runs a kernel for every index below its count, with any number of workgroups.
import package::chosen::kernel::{count, run};
import package::engines::webgpu::ownParticle::{storeOwnParticle, loadOwnParticle};
import package::engines::webgpu::window::countInWindow;
import package::engines::webgpu::workgroups::{WORKGROUP_SIZE, rangeOfWorkgroup};

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(
  @builtin(workgroup_id) group: vec3u,
  @builtin(num_workgroups) groups: vec3u,
  @builtin(local_invocation_index) lane: u32,
) {
  @if(overParticles) let range = rangeOfWorkgroup(group.x, groups.x, countInWindow(count()));
  @else let range = rangeOfWorkgroup(group.x, groups.x, count());
  var index = range.first + lane;
  if index < range.end {
    // The test comes last, or llvmpipe would run the whole body once more with every lane masked.
    loop {
      @if(overParticles) {
        let p = loadOwnParticle(index);
        run(p);
        storeOwnParticle(index);
      }
      @else run(index);
      index += WORKGROUP_SIZE;
      if index >= range.end {
        break;
      }
    }
  }
}
