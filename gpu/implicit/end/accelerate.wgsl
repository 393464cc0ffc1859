// Particles take up the grid's change of velocity, and its acceleration (implicit landslide paper, Eqs. 16 and 17).
import package::chosen::basis::weightAt;
import package::explicit::particle::{accelerate, calm};
import package::grid::nodes::nodes;
import package::grid::stencil::{STENCIL_SIZE, pointIndex, stencilOf, stencilOffset};
import package::implicit::control::attempt;
import package::implicit::points::{carried, operandAt, takesPart};
import package::state::clock::whenRunning;
import package::state::particles::{particleCount, particles};

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn run(p: u32) {
  if !takesPart(p) {
    return;
  }
  let stencil = stencilOf(p);
  accelerate(p, stencil);
  particles[p].velocity += attempt.step * (1.0 - attempt.gamma) * carried[p].acceleration;
  carried[p].acceleration = operandAt(stencil).distance;
  // Left alone, velocities that the grid cannot see keep the surface of a deposit creeping.
  @if(bed || yields) {
    var velocity = vec3f(0.0);
    for (var k = 0; k < STENCIL_SIZE; k++) {
      velocity += weightAt(stencil, stencilOffset(k)).value * nodes[pointIndex(stencil, stencilOffset(k))].velocity;
    }
    calm(p, velocity);
  }
}
