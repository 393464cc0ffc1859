// What each particle would push the grid with after the trial displacement. Nothing of its state changes.
import package::generated::implicit::SURFACES;
import package::generated::model::PRECISION;
import package::grid::stencil::stencilOf;
import package::implicit::control::{attempt, report};
import package::implicit::loads::{loadsOn, timeAt};
import package::implicit::points::{chartOf, distanceAt, operandAt, points, takesPart, withForce};
import package::implicit::stress::{elasticMoment, momentOf, sizeOf, stiffnessOf, strainScaleOf, trialMoment};
import package::implicit::surfaces::reactionTo;
import package::materials::matter::totalStress;
import package::state::clock::whenRunning;
import package::state::particles::{particleCount, particles};
import package::tensor::{IDENTITY, largest};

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

fn accumulate(p: u32, total: ptr<function, Total>) {
  if !takesPart(p) {
    return;
  }
  let trial = operandAt(stencilOf(p));
  points[p].trial = trial;
  (*total).furthest = max((*total).furthest, largest(abs(trial.distance)));
  var moment: mat3x3f;
  if attempt.guessing != 0u {
    moment = momentOf(p, totalStress(particles[p].matter), mat3x3f()) + elasticMoment(p, trial.gradient);
  } else if determinant(IDENTITY + trial.gradient * chartOf(p)) > CRUSHED {
    moment = trialMoment(p, trial.gradient);
  } else {
    (*total).inverted++;
  }
  var push = loadsOn(p, trial, timeAt(1.0));
  push.moment += moment;
  @if(surfaces) {
    var touching = 0u;
    for (var surface = 0; surface < SURFACES; surface++) {
      let touch = points[p].touches[surface];
      let reaction = reactionTo(touch, distanceAt(trial, touch.lever));
      push = withForce(push, reaction.force, touch.lever);
      touching |= u32(reaction.acts) << u32(surface);
    }
    points[p].touching = touching;
  }
  points[p].push = push;

  let inertia = attempt.inertia * particles[p].mass;
  let compliance = 1.0 / (stiffnessOf(p) + inertia);
  let rounded = stiffnessOf(p) * strainScaleOf(p, trial.gradient) + (stiffnessOf(p) + inertia) * length(trial.distance);
  (*total).stressed += sizeOf(moment) * (sizeOf(moment) * compliance);
  (*total).noise += PRECISION * rounded * (PRECISION * rounded * compliance);
}

fn combine(a: Total, b: Total) -> Total {
  return Total(a.stressed + b.stressed, a.noise + b.noise, max(a.furthest, b.furthest), a.inverted + b.inverted);
}

fn finish(total: Total) {
  report.stressed = total.stressed;
  report.noise = total.noise;
  report.furthest = total.furthest;
  report.inverted = total.inverted;
}
