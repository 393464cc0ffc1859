// Particles give the grid their mass, momentum, stress and loads.
import package::chosen::transfer::{PointSums, addToPoint};
import package::core::clock::{now, positionStep, whenRunning};
import package::core::forces::{PointLoad, momentOf};
import package::core::grid::nodes::REMAPPED;
import package::core::grid::stencil::{Stencil, stencilOf};
import package::core::motion::Motion;
import package::core::particles::{particleCount, volumeOf};
import package::core::tensor::pack;
import package::core::transfer::source::withParticle;
import package::generated::buffers::{clock, particles};
import package::generated::hooks::{addLoads, isDormant, movesItself};
import package::generated::mapping::Source;
import package::materials::matter::totalStress;
import package::steps::explicit::particle::strain;

struct Contribution {
  stencil: Stencil,
  source: Source,
}

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn sourceOf(p: u32) -> Source {
  var source: Source;
  let stress = totalStress(particles[p].matter);
  @if(movingMesh) source.stressMoment = momentOf(p, stress, mat3x3f());
  @else source.stressMoment = pack(stress * -volumeOf(p));
  @if(pointForces) {
    let load = addLoads(PointLoad(), p, Motion(), now());
    source.load = load.force;
    @if(pointMoments) source.loadMoment = load.moment;
    @if(faceCorrection) source.loadCurvature = load.curvature;
  }
  return withParticle(source, p, positionStep());
}

fn contributionOf(p: u32) -> Contribution {
  let stencil = stencilOf(p);
  if isDormant(p) {
    return Contribution(stencil, Source());
  }
  @if(usf) if clock.previousStep > 0.0 && !movesItself(p) {
    strain(p, stencil, REMAPPED, clock.previousStep);
    // Here the new stress is still at hand, and need not be read back.
    return Contribution(stencil, sourceOf(p));
  }
  return Contribution(stencil, sourceOf(p));
}

fn addShare(sum: PointSums, contribution: Contribution, offset: vec3i) -> PointSums {
  return addToPoint(sum, contribution.source, contribution.stencil, offset);
}
