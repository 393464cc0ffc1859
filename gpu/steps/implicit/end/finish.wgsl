// The end of a step: particles keep their trial stress, and move (implicit landslide paper, Eqs. 15 and 18).
import package::core::clock::{timeUntil, whenRunning};
import package::core::motion::{applyStrain, displace};
import package::core::particles::{isAbsent, isPresent, particleCount, toGrid};
import package::core::statistics::{Statistics, countParticle, mergeStatistics};
import package::core::tensor::{IDENTITY, inverse};
import package::core::timeStepping::advanceClock;
import package::generated::buffers::{attempt, clock, particles, points};
import package::generated::hooks::{moveParticle, movesItself};

alias Total = Statistics;

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn accumulate(p: u32, total: ptr<function, Total>) {
  var moved = vec3f(0.0);
  if movesItself(p) && !isAbsent(p) {
    moved = moveParticle(moved, p);
  } else if isPresent(p) {
    let motion = points[p].trial.motion;
    moved = motion.distance;
    applyStrain(p, motion.gradient * toGrid(p), attempt.step);
    displace(p, moved);
    @if(affine && !movingMesh) particles[p].velocityGradient *= inverse(IDENTITY + motion.gradient);
  }
  countParticle(total, p, moved);
}

fn combine(a: Total, b: Total) -> Total {
  return mergeStatistics(a, b);
}

fn finish(total: Total) {
  clock.row.step = attempt.step;
  // The host ends a step either at the end of the stage or well short of it, but rounds differently.
  @if(!settling) if timeUntil(clock.endAt) < 1.01 * attempt.step {
    clock.row.step = timeUntil(clock.endAt);
  }
  clock.row.duration += attempt.step;
  advanceClock(total);
}
