// Adds up the work of loads and surfaces, by the trapezoidal rule as the internal energy is, and keeps the surfaces' forces
// for the next step.
import package::core::clock::whenRunning;
import package::core::forces::workOf;
import package::core::motion::{Motion, distanceAt};
import package::core::particles::{isActive, particleCount};
import package::generated::buffers::{attempt, carried, points};
import package::generated::implicit::accountSurface;
import package::generated::model::SURFACES;
import package::generated::structs::{Balance, addBalances, recordBalance};
import package::steps::implicit::loads::{loadsOn, timeAt};
import package::steps::implicit::surfaces::reactionTo;

alias Total = Balance;

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn accumulate(p: u32, total: ptr<function, Total>) {
  if !isActive(p) {
    return;
  }
  let motion = points[p].trial.motion;
  (*total).work += 0.5 * workOf(loadsOn(p, Motion(), timeAt(0.0)), motion);
  (*total).work += 0.5 * workOf(loadsOn(p, motion, timeAt(1.0)), motion);
  @if(surfaces) for (var surface = 0; surface < SURFACES; surface++) {
    let contact = points[p].contacts[surface];
    let distance = distanceAt(motion, contact.lever);
    let force = reactionTo(contact, distance).force;
    let mean = 0.5 * (carried[p].surfaceForces[surface] + force);
    carried[p].surfaceForces[surface] = force;
    (*total).dissipated -= dot(mean, distance);
    @if(dynamic) accountSurface(total, surface, mean * attempt.step);
    @else accountSurface(total, surface, force * attempt.step);
  }
  @else carried[p].surfaceForces = array<vec3f, SURFACES>();
}

fn combine(a: Total, b: Total) -> Total {
  return addBalances(a, b);
}

fn finish(total: Total) {
  recordBalance(total);
}
