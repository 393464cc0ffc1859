// What the host and the kernels of an implicit step tell each other.
import package::generated::buffers::{attempt, norms};
import package::steps::implicit::block::Block;

// Written by the host before each sequence of passes.
struct Attempt {
  step: f32,
  // Newmark's parameters, and the acceleration per unit of displacement: 1 / (β Δt²), or 0 without inertia.
  beta: f32,
  gamma: f32,
  inertia: f32,
  // The share of the unbalanced force at the start that a part of a load step leaves to the later parts.
  deferred: f32,
  // How much of the Newton correction to add to the displacement.
  advance: f32,
  // Nonzero while the materials are taken to be elastic, for a first guess.
  guessing: u32,
  // Where the linear iteration stops.
  goal: f32,
  mostIterations: u32,
  // 1 for each component of a block that is being solved for.
  @if(scalars) @align(16) solving: Block,
}

// Forces are measured by the sum over the nodes of force² / stiffness, so a light node counts as much as it matters.
struct Norms {
  residual: f32,
  // What the residual is compared with: gravity and loads, inertia, and the stress that the material holds.
  applied: f32,
  inertial: f32,
  stressed: f32,
  // What round-off alone may leave.
  noise: f32,
  // The longest move of a particle along an axis, and how many particles have turned inside out.
  furthest: f32,
  inverted: u32,
  // The residual times the correction, before the last advance and after it.
  slopes: vec2f,
  // The node with the largest share of the residual.
  worst: vec3i,
  // The linear iteration.
  iterating: u32,
  iterations: u32,
  remainder: f32,
  rho: f32,
  alpha: f32,
  omega: f32,
  beta: f32,
}

fn whenIterating(count: u32) -> u32 {
  return select(0u, count, norms.iterating != 0u);
}

fn solvesMotion() -> bool {
  @if(scalars) return attempt.solving.displacement.x != 0.0;
  @else return true;
}
