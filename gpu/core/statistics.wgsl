// Sums and extremes over the particles, which decide the next step and fill the history.
import package::core::particles::{fieldOf, isAbsent, isPresent, toGrid};
import package::core::tensor::largest;
import package::generated::buffers::particles;
import package::generated::hooks::{addWork, isRigid, limitStep};

struct Statistics {
  momentum: vec3f,
  kinetic: f32,
  internal: f32,
  lost: f32,
  // Done in this step on the particles themselves, and not through the grid.
  work: f32,
  particlesLost: u32,
  particlesAbsent: u32,
  // The fastest signal, in cells per unit time, and the longest move along an axis.
  signal: f32,
  travel: f32,
  // The most energy per unit mass, and the particle that has it.
  specificEnergy: f32,
  mostEnergetic: u32,
}

// The specific energy of a particle whose state makes no sense. It is far above any real one, and far below overflow.
const BROKEN = 1e20;

fn signalSpeedOf(p: u32) -> f32 {
  @if(movingMesh) {
    // The mesh moves with the material, and its cells are squeezed with it.
    let squeeze = transpose(toGrid(p));
    var speed = particles[p].matter.waveSpeed;
    // Moving along the radius strains a ring, however cold it is.
    @if(hoops) speed += abs(particles[p].velocity.x);
    return speed * largest(vec3f(length(squeeze[0]), length(squeeze[1]), length(squeeze[2])));
  }
  // SGMP paper, Eq. 69.
  @else return particles[p].matter.waveSpeed + length(particles[p].velocity);
}

fn countParticle(total: ptr<function, Statistics>, p: u32, moved: vec3f) {
  if isAbsent(p) {
    (*total).particlesAbsent++;
    return;
  }
  (*total).travel = max((*total).travel, largest(abs(moved)));
  if isPresent(p) {
    (*total).signal = max((*total).signal, limitStep(signalSpeedOf(p), p));
    (*total).work = addWork((*total).work, p);
  }
  if isRigid(fieldOf(p)) {
    return;
  }
  let mass = particles[p].mass;
  let velocity = particles[p].velocity;
  let kinetic = 0.5 * dot(velocity, velocity);
  let internal = particles[p].matter.energy;
  var specificEnergy = kinetic + abs(internal);
  if !(specificEnergy < BROKEN && particles[p].matter.dilation > -1.0) {
    specificEnergy = BROKEN;
  } else if isPresent(p) {
    (*total).momentum += mass * velocity;
    (*total).kinetic += mass * kinetic;
    (*total).internal += mass * internal;
  } else {
    (*total).lost += mass * (kinetic + internal);
    (*total).particlesLost++;
  }
  if specificEnergy > (*total).specificEnergy {
    (*total).specificEnergy = specificEnergy;
    (*total).mostEnergetic = p;
  }
}

fn mergeStatistics(a: Statistics, b: Statistics) -> Statistics {
  return Statistics(
    a.momentum + b.momentum,
    a.kinetic + b.kinetic,
    a.internal + b.internal,
    a.lost + b.lost,
    a.work + b.work,
    a.particlesLost + b.particlesLost,
    a.particlesAbsent + b.particlesAbsent,
    max(a.signal, b.signal),
    max(a.travel, b.travel),
    max(a.specificEnergy, b.specificEnergy),
    select(a.mostEnergetic, b.mostEnergetic, b.specificEnergy > a.specificEnergy),
  );
}
