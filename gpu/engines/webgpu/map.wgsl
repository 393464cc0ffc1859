import package::chosen::kernel::{count, run};
import package::engines::webgpu::window::{Window, windowOf};

// One dimension holds too few workgroups for a large model, so they are laid out in rows.
const ROW = 32768u * 64u;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  @if(overParticles) let window = windowOf(count());
  @else let window = Window(0u, count());
  let index = window.first + id.x + id.y * ROW;
  if index < window.end {
    run(index);
  }
}
