// Particles give the grid their mass, motion and forces (implicit landslide paper, Eqs. 11 to 14).
import package::chosen::transfer::{PointSums, addToPoint};
import package::core::clock::whenRunning;
import package::core::forces::{momentOf, withForce};
import package::core::grid::stencil::{Stencil, stencilOf};
import package::core::motion::Motion;
import package::core::particles::{isActive, particleCount, sectionOf};
import package::core::transfer::source::withParticle;
import package::generated::buffers::{attempt, carried, particles, points};
import package::generated::implicit::findContact;
import package::generated::mapping::Source;
import package::generated::model::SURFACES;
import package::materials::matter::totalStress;
import package::steps::implicit::loads::{loadsOn, timeAt};
import package::steps::implicit::stress::stiffnessOf;

struct Contribution {
  stencil: Stencil,
  source: Source,
}

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn contributionOf(p: u32) -> Contribution {
  var source = Source();
  if !isActive(p) {
    return Contribution(stencilOf(p), source);
  }
  source.inertialForce = particles[p].mass * carried[p].acceleration;
  source.section = sectionOf(p);
  source.modulus = stiffnessOf(p);
  source.stiffness = stiffnessOf(p);
  let applied = loadsOn(p, Motion(), timeAt(1.0));
  source.applied = applied.force;
  source.appliedMoment = applied.moment;
  var unbalanced = loadsOn(p, Motion(), timeAt(0.0));
  unbalanced.moment += momentOf(p, totalStress(particles[p].matter), mat3x3f());
  @if(surfaces) for (var surface = 0; surface < SURFACES; surface++) {
    let lastForce = carried[p].surfaceForces[surface];
    var contact = findContact(p, surface, lastForce);
    contact.shear = lastForce - contact.normal * dot(lastForce, contact.normal);
    points[p].contacts[surface] = contact;
    unbalanced = withForce(unbalanced, lastForce, contact.lever);
  }
  source.unbalanced = unbalanced.force;
  source.unbalancedMoment = unbalanced.moment;
  @if(faceCorrection) source.unbalancedCurvature = unbalanced.curvature;
  return Contribution(stencilOf(p), withParticle(source, p, attempt.step));
}

fn addShare(sum: PointSums, contribution: Contribution, offset: vec3i) -> PointSums {
  return addToPoint(sum, contribution.source, contribution.stencil, offset);
}
