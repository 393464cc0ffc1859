// What each particle would give the grid at the trial values. Nothing of its state changes.
import package::core::clock::whenRunning;
import package::core::forces::{PointLoad, momentOf, withForce};
import package::core::grid::stencil::stencilOf;
import package::core::motion::{Motion, distanceAt};
import package::core::particles::{isActive, particleCount, toGrid};
import package::core::tensor::{IDENTITY, largest};
import package::generated::buffers::{attempt, norms, particles, points};
import package::generated::hooks::respond;
import package::generated::model::{PRECISION, SURFACES};
import package::materials::matter::totalStress;
import package::steps::implicit::control::solvesMotion;
import package::steps::implicit::loads::{loadsOn, timeAt};
import package::steps::implicit::points::{Response, operandAt};
import package::steps::implicit::stress::{
  elasticMoment, sizeOf, stiffnessOf, strainScaleOf, stressingGradient, trialMoment,
};
import package::steps::implicit::surfaces::reactionTo;

// A particle that one step squeezes to less than this share of its volume counts as turned inside out.
const CRUSHED = 0.05;

struct Total {
  stressed: f32,
  noise: f32,
  furthest: f32,
  inverted: u32,
}

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn mechanicalLoad(p: u32, trial: Motion, total: ptr<function, Total>) -> PointLoad {
  (*total).furthest = max((*total).furthest, largest(abs(trial.distance)));
  var moment: mat3x3f;
  if attempt.guessing != 0u {
    moment = momentOf(p, totalStress(particles[p].matter), mat3x3f()) + elasticMoment(p, stressingGradient(p, trial.gradient));
  } else if determinant(IDENTITY + trial.gradient * toGrid(p)) > CRUSHED {
    moment = trialMoment(p, trial.gradient);
  } else {
    (*total).inverted++;
  }
  var load = loadsOn(p, trial, timeAt(1.0));
  load.moment += moment;
  @if(surfaces) {
    var touching = 0u;
    for (var surface = 0; surface < SURFACES; surface++) {
      let contact = points[p].contacts[surface];
      let reaction = reactionTo(contact, distanceAt(trial, contact.lever));
      load = withForce(load, reaction.force, contact.lever);
      touching |= u32(reaction.acts) << u32(surface);
    }
    points[p].touching = touching;
  }

  let inertia = attempt.inertia * particles[p].mass;
  let compliance = 1.0 / (stiffnessOf(p) + inertia);
  let rounded = stiffnessOf(p) * strainScaleOf(p, trial.gradient) + (stiffnessOf(p) + inertia) * length(trial.distance);
  (*total).stressed += sizeOf(moment) * (sizeOf(moment) * compliance);
  (*total).noise += PRECISION * rounded * (PRECISION * rounded * compliance);
  return load;
}

fn accumulate(p: u32, total: ptr<function, Total>) {
  if !isActive(p) {
    return;
  }
  let trial = operandAt(stencilOf(p));
  points[p].trial = trial;
  var response = Response();
  if solvesMotion() {
    response.load = mechanicalLoad(p, trial.motion, total);
  }
  points[p].response = respond(response, p, trial);
}

fn combine(a: Total, b: Total) -> Total {
  return Total(a.stressed + b.stressed, a.noise + b.noise, max(a.furthest, b.furthest), a.inverted + b.inverted);
}

fn finish(total: Total) {
  norms.stressed = total.stressed;
  norms.noise = total.noise;
  norms.furthest = total.furthest;
  norms.inverted = total.inverted;
}
