import package::chosen::kernel::{count, run};

// One dimension holds too few workgroups for a large model, so they are laid out in rows.
const ROW = 32768u * 64u;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3u) {
  let index = id.x + id.y * ROW;
  if index < count() {
    run(index);
  }
}
