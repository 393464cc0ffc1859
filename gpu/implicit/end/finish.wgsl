// The end of a step: particles keep their trial stress, and move (implicit landslide paper, Eqs. 15 and 18).
import package::explicit::census::{Census, enter, joined};
import package::explicit::particle::displace;
import package::explicit::timekeeping::advanceClock;
import package::implicit::control::attempt;
import package::implicit::points::{points, takesPart};
import package::implicit::stress::matterAfter;
import package::state::clock::{clock, timeUntil, whenRunning};
import package::state::particles::{isWaiting, particleCount, particles};
import package::tensor::{IDENTITY, inverse};
import package::terrain::entrain::entrain;

alias Total = Census;

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn accumulate(p: u32, total: ptr<function, Total>) {
  var moved = vec3f(0.0);
  if takesPart(p) {
    let trial = points[p].trial;
    moved = trial.distance;
    particles[p].matter = matterAfter(p, trial.gradient);
    displace(p, moved);
    @if(affine && !movingMesh) particles[p].velocityGradient *= inverse(IDENTITY + trial.gradient);
  } else if isWaiting(p) {
    @if(erodible && newmark) entrain(p);
  }
  enter(total, p, moved);
}

fn combine(a: Total, b: Total) -> Total {
  return joined(a, b);
}

fn finish(total: Total) {
  clock.ledger.step = attempt.step;
  // The host ends a step either at the end of the stage or well short of it, but rounds differently.
  @if(!settling) if timeUntil(clock.endAt) < 1.01 * attempt.step {
    clock.ledger.step = timeUntil(clock.endAt);
  }
  clock.ledger.duration += attempt.step;
  advanceClock(total);
}
