// Gives the particles the stress of their initial deformation, and chooses the first step.
import package::explicit::census::{Census, enter, joined};
import package::explicit::particle::displace;
import package::explicit::timekeeping::startClock;
import package::generated::model::isRigid;
import package::grid::stencil::fieldOf;
import package::loads::rigid::followPath;
import package::materials::matter::deform;
import package::state::particles::{particleCount, particles};
import package::tensor::{IDENTITY, inverse};

alias Total = Census;

// The initial deformation is taken to have come about so slowly that no rate effect shows.
const SLOWLY = 1e18;

fn count() -> u32 {
  return particleCount();
}

fn accumulate(p: u32, total: ptr<function, Total>) {
  var matter = particles[p].matter;
  var gradient = mat3x3f();
  @if(deformation) gradient = matter.displacementGradient;
  @if(deformation) matter.displacementGradient = mat3x3f();
  if isRigid(fieldOf(p)) {
    @if(rigid) followPath(p, 0.0);
  } else {
    particles[p].matter = deform(matter, particles[p].body, gradient, SLOWLY);
    displace(p, vec3f(0.0));
    @if(affine && !movingMesh) particles[p].velocityGradient = particles[p].velocityGradient * inverse(IDENTITY + gradient);
  }
  enter(total, p, vec3f(0.0));
}

fn combine(a: Total, b: Total) -> Total {
  return joined(a, b);
}

fn finish(total: Total) {
  startClock(total);
}
