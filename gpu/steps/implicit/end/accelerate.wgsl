// Particles take up the grid's change of velocity, and its acceleration (implicit landslide paper, Eqs. 16 and 17).
import package::core::clock::whenRunning;
import package::core::grid::nodes::UPDATED;
import package::core::grid::stencil::stencilOf;
import package::core::motion::{accelerate, blendVelocity, gridVelocityAt};
import package::core::particles::{isActive, particleCount};
import package::generated::buffers::{attempt, carried, particles};
import package::steps::implicit::points::operandAt;

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn run(p: u32) {
  if !isActive(p) {
    return;
  }
  let stencil = stencilOf(p);
  accelerate(p, stencil);
  particles[p].velocity += attempt.step * (1.0 - attempt.gamma) * carried[p].acceleration;
  carried[p].acceleration = operandAt(stencil).motion.distance;
  // Left alone, velocities that the grid cannot see keep the surface of a deposit creeping.
  @if(velocityBlend || yields) blendVelocity(p, gridVelocityAt(stencil, UPDATED));
}
