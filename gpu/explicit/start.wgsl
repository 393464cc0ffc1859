// Begins a stage: particles take up their material, which gives their wave speed, and the first step is chosen.
import package::explicit::census::{Census, enter, joined};
import package::explicit::timekeeping::startClock;
import package::generated::model::isRigid;
import package::grid::stencil::fieldOf;
import package::loads::rigid::followPath;
import package::materials::matter::{SLOWLY, deform};
import package::state::clock::now;
import package::state::particles::{particleCount, particles};

alias Total = Census;

fn count() -> u32 {
  return particleCount();
}

fn accumulate(p: u32, total: ptr<function, Total>) {
  if isRigid(fieldOf(p)) {
    @if(rigid) followPath(p, now());
  } else {
    particles[p].matter = deform(particles[p].matter, particles[p].body, mat3x3f(), SLOWLY);
  }
  enter(total, p, vec3f(0.0));
}

fn combine(a: Total, b: Total) -> Total {
  return joined(a, b);
}

fn finish(total: Total) {
  startClock(total);
}
