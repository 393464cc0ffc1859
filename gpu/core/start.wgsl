// Begins a stage: particles take up their material, which gives their wave speed, and the first step is chosen.
import package::core::motion::applyStrain;
import package::core::particles::{fieldOf, isAbsent, particleCount};
import package::core::statistics::{Statistics, countParticle, mergeStatistics};
import package::core::timeStepping::startClock;
import package::generated::hooks::{beginStage, isRigid};
import package::materials::matter::SLOWLY;

alias Total = Statistics;

fn count() -> u32 {
  return particleCount();
}

fn accumulate(p: u32, total: ptr<function, Total>) {
  if !isAbsent(p) {
    beginStage(p);
    if !isRigid(fieldOf(p)) {
      applyStrain(p, mat3x3f(), SLOWLY);
    }
  }
  countParticle(total, p, vec3f(0.0));
}

fn combine(a: Total, b: Total) -> Total {
  return mergeStatistics(a, b);
}

fn finish(total: Total) {
  startClock(total);
}
