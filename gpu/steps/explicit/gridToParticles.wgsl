// The end of a step: particles take what the scheme has left for last, and move.
import package::core::clock::{positionStep, whenRunning};
import package::core::grid::nodes::{REMAPPED, UPDATED};
import package::core::grid::stencil::stencilOf;
import package::core::motion::accelerate;
import package::core::particles::{isAbsent, isPresent, particleCount};
import package::core::statistics::{Statistics, countParticle, mergeStatistics};
import package::core::timeStepping::advanceClock;
import package::generated::hooks::{moveParticle, movesItself};
import package::steps::explicit::particle::{advect, strain};

alias Total = Statistics;

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn accumulate(p: u32, total: ptr<function, Total>) {
  var moved = vec3f(0.0);
  if movesItself(p) && !isAbsent(p) {
    moved = moveParticle(moved, p);
  } else if isPresent(p) {
    let stencil = stencilOf(p);
    @if(!musl) accelerate(p, stencil);
    moved = advect(p, stencil, UPDATED);
    @if(musl) strain(p, stencil, REMAPPED, positionStep());
    @if(usl) strain(p, stencil, UPDATED, positionStep());
  }
  countParticle(total, p, moved);
}

fn combine(a: Total, b: Total) -> Total {
  return mergeStatistics(a, b);
}

fn finish(total: Total) {
  advanceClock(total);
}
