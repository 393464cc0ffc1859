// These two enclose all that an invocation does for one particle. ownParticle.ts fills them with the load of a private
// copy of it, and the stores of the members that have changed.
import package::engines::webgpu::window::windowStart;

// `bound` counts from the start of the window. Returns the particle's index.
fn loadOwnParticle(bound: u32) -> u32 {
  return windowStart() + bound;
}

fn storeOwnParticle(bound: u32) {}
