// Books the work of loads and surfaces, and keeps the surfaces' forces for the next step.
import package::generated::implicit::{SURFACES, SURFACE_FACES};
import package::implicit::control::attempt;
import package::implicit::end::books::{Books, addBooks, keepBooks};
import package::implicit::loads::{loadsOn, timeAt};
import package::implicit::points::{Move, carried, distanceAt, points, takesPart, workOf};
import package::implicit::surfaces::{BED, reactionTo};
import package::state::clock::whenRunning;
import package::state::particles::particleCount;

alias Total = Books;

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn accumulate(p: u32, total: ptr<function, Total>) {
  if !takesPart(p) {
    return;
  }
  let trial = points[p].trial;
  (*total).work += 0.5 * workOf(loadsOn(p, Move(), timeAt(0.0)), trial);
  (*total).work += 0.5 * workOf(loadsOn(p, trial, timeAt(1.0)), trial);
  @if(surfaces) for (var surface = 0; surface < SURFACES; surface++) {
    let touch = points[p].touches[surface];
    let distance = distanceAt(trial, touch.lever);
    let force = reactionTo(touch, distance).force;
    let mean = 0.5 * (carried[p].surfaceForces[surface] + force);
    carried[p].surfaceForces[surface] = force;
    (*total).dissipated -= dot(mean, distance);
    if SURFACE_FACES[surface] != BED {
      @if(newmark) (*total).wallImpulses[SURFACE_FACES[surface] % BED] += mean * attempt.step;
      @else (*total).wallImpulses[SURFACE_FACES[surface] % BED] += force * attempt.step;
    }
  }
  @else carried[p].surfaceForces = array<vec3f, SURFACES>();
}

fn combine(a: Total, b: Total) -> Total {
  return addBooks(a, b);
}

fn finish(total: Total) {
  keepBooks(total);
}
