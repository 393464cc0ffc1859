// Gravity and the loads on a particle, where a trial motion has taken it.
import package::core::clock::now;
import package::core::forces::PointLoad;
import package::core::motion::Motion;
import package::generated::buffers::{attempt, particles, settings};
import package::generated::hooks::addLoads;

// The model time once this share of the step has passed. Settling takes none.
fn timeAt(share: f32) -> f32 {
  @if(settling) return now();
  @else return now() + share * attempt.step;
}

fn loadsOn(p: u32, motion: Motion, time: f32) -> PointLoad {
  var weight: PointLoad;
  weight.force = particles[p].mass * settings.gravity;
  return addLoads(weight, p, motion, time);
}
