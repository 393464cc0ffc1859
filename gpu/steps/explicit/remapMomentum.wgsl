// Particles give the grid their mass and momentum. In MUSL they first take up the grid's acceleration.
import package::chosen::transfer::{PointMomentum, addMomentumToPoint};
import package::core::clock::whenRunning;
import package::core::geometry::{ACTIVE, inPlane};
import package::core::grid::stencil::{Stencil, stencilOf};
import package::core::motion::accelerate;
import package::core::particles::particleCount;
import package::generated::buffers::particles;
import package::generated::hooks::isDormant;
import package::generated::mapping::Momentum;

struct Contribution {
  stencil: Stencil,
  source: Momentum,
}

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn contributionOf(p: u32) -> Contribution {
  let stencil = stencilOf(p);
  var source = Momentum();
  if !isDormant(p) {
    @if(musl) accelerate(p, stencil);
    source.mass = particles[p].mass;
    source.momentum = source.mass * particles[p].velocity * vec3f(ACTIVE);
    @if(affine) source.momentumGradient = source.mass * inPlane(particles[p].velocityGradient);
  }
  return Contribution(stencil, source);
}

fn addShare(sum: PointMomentum, contribution: Contribution, offset: vec3i) -> PointMomentum {
  return addMomentumToPoint(sum, contribution.source, contribution.stencil, offset);
}
