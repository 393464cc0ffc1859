// Sums and extremes over the particles, which decide the next step and fill the history.
import package::generated::model::isRigid;
import package::grid::stencil::fieldOf;
import package::membranes::skin::{clampHaste, isClamped};
import package::state::particles::{deformationGradientOf, isPresent, particles};
import package::tensor::{inverse, largest};

struct Census {
  momentum: vec3f,
  kinetic: f32,
  internal: f32,
  lost: f32,
  particlesLost: u32,
  // The fastest signal, in cells per unit time, and the longest move along an axis.
  signal: f32,
  travel: f32,
  // The most energy per unit mass, and the particle that has it.
  heat: f32,
  hottest: u32,
}

// The heat of a particle whose state makes no sense. It is far above any real one, and far below overflow.
const BROKEN = 1e20;

fn signalOf(p: u32) -> f32 {
  @if(membranes) if isClamped(p) {
    return particles[p].matter.waveSpeed * clampHaste(p);
  }
  @if(movingMesh) {
    // The mesh moves with the material, and its cells are squeezed with it.
    let squeeze = transpose(inverse(deformationGradientOf(p)));
    return particles[p].matter.waveSpeed * largest(vec3f(length(squeeze[0]), length(squeeze[1]), length(squeeze[2])));
  }
  // SGMP paper, Eq. 69.
  @else return particles[p].matter.waveSpeed + length(particles[p].velocity);
}

fn enter(census: ptr<function, Census>, p: u32, moved: vec3f) {
  (*census).travel = max((*census).travel, largest(abs(moved)));
  if isPresent(p) {
    (*census).signal = max((*census).signal, signalOf(p));
  }
  if isRigid(fieldOf(p)) {
    return;
  }
  let mass = particles[p].mass;
  let velocity = particles[p].velocity;
  let kinetic = 0.5 * dot(velocity, velocity);
  let internal = particles[p].matter.energy;
  var heat = kinetic + abs(internal);
  if !(heat < BROKEN && particles[p].matter.dilation > -1.0) {
    heat = BROKEN;
  } else if isPresent(p) {
    (*census).momentum += mass * velocity;
    (*census).kinetic += mass * kinetic;
    (*census).internal += mass * internal;
  } else {
    (*census).lost += mass * (kinetic + internal);
    (*census).particlesLost++;
  }
  if heat > (*census).heat {
    (*census).heat = heat;
    (*census).hottest = p;
  }
}

fn joined(a: Census, b: Census) -> Census {
  return Census(
    a.momentum + b.momentum,
    a.kinetic + b.kinetic,
    a.internal + b.internal,
    a.lost + b.lost,
    a.particlesLost + b.particlesLost,
    max(a.signal, b.signal),
    max(a.travel, b.travel),
    max(a.heat, b.heat),
    select(a.hottest, b.hottest, b.heat > a.heat),
  );
}
