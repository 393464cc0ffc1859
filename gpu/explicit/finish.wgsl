// The end of a step: particles take what the scheme has left for last, and move.
import package::explicit::census::{Census, enter, joined};
import package::explicit::particle::{accelerate, advect, strain};
import package::explicit::timekeeping::advanceClock;
import package::generated::model::isRigid;
import package::grid::nodes::{ADVANCED, PROJECTED};
import package::grid::stencil::{fieldOf, stencilOf};
import package::loads::rigid::followPath;
import package::membranes::skin::isMembrane;
import package::state::clock::{now, positionStep, whenRunning};
import package::state::particles::{isPresent, isWaiting, particleCount, particles};
import package::terrain::entrain::entrain;

alias Total = Census;

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn accumulate(p: u32, total: ptr<function, Total>) {
  var moved = vec3f(0.0);
  if isRigid(fieldOf(p)) {
    @if(rigid && !settling) moved = followPath(p, now() + positionStep());
  } else if isWaiting(p) {
    @if(erodible && !settling) entrain(p);
  } else if isMembrane(p) {
    @if(membranes) moved = particles[p].skin.moved;
  } else if isPresent(p) {
    let stencil = stencilOf(p);
    @if(!musl) accelerate(p, stencil);
    moved = advect(p, stencil);
    @if(musl) strain(p, stencil, PROJECTED, positionStep());
    @if(usl) strain(p, stencil, ADVANCED, positionStep());
  }
  enter(total, p, moved);
}

fn combine(a: Total, b: Total) -> Total {
  return joined(a, b);
}

fn finish(total: Total) {
  advanceClock(total);
}
