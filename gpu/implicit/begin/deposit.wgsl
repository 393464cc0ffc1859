// Particles give the grid their mass, motion and forces (implicit landslide paper, Eqs. 11 to 14).
import package::chosen::basis::weightAt;
import package::explicit::particle::motionOf;
import package::generated::implicit::SURFACES;
import package::grid::stencil::{Stencil, armTo, stencilOf};
import package::implicit::begin::stock::{Stock, addStock};
import package::implicit::loads::{gripOn, loadsOn, timeAt};
import package::implicit::points::{Move, Push, carried, points, shareOf, takesPart, withForce};
import package::implicit::stress::{momentOf, stiffnessOf};
import package::implicit::surfaces::touchOf;
import package::materials::matter::totalStress;
import package::state::clock::whenRunning;
import package::state::particles::{particleCount, particles, volumeOf};

struct Parcel {
  stencil: Stencil,
  stock: Stock,
  applied: Push,
  unbalanced: Push,
}

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn parcelOf(p: u32) -> Parcel {
  var parcel: Parcel;
  parcel.stencil = stencilOf(p);
  if !takesPart(p) {
    return parcel;
  }
  let mass = particles[p].mass;
  parcel.stock.motion = motionOf(p);
  parcel.stock.inertial = mass * carried[p].acceleration;
  parcel.stock.volume = volumeOf(p);
  parcel.stock.modulus = stiffnessOf(p);
  @if(erodible) parcel.stock.sourceMass = select(0.0, mass, particles[p].entrainmentSpeed == 0.0);
  @if(grips) {
    let grip = gripOn(p);
    parcel.stock.gripMass = mass * grip.held;
    parcel.stock.gripMomentum = mass * grip.velocity;
  }
  parcel.applied = loadsOn(p, Move(), timeAt(1.0));
  parcel.unbalanced = loadsOn(p, Move(), timeAt(0.0));
  parcel.unbalanced.moment += momentOf(p, totalStress(particles[p].matter), mat3x3f());
  @if(surfaces) for (var surface = 0; surface < SURFACES; surface++) {
    let touch = touchOf(p, surface);
    points[p].touches[surface] = touch;
    parcel.unbalanced = withForce(parcel.unbalanced, carried[p].surfaceForces[surface], touch.lever);
  }
  return parcel;
}

fn addShare(sum: Stock, parcel: Parcel, offset: vec3i) -> Stock {
  let weight = weightAt(parcel.stencil, offset);
  var result = addStock(sum, parcel.stock, weight.value, vec3f(1.0), armTo(parcel.stencil, offset));
  result.applied += shareOf(parcel.applied, weight);
  result.unbalanced += shareOf(parcel.unbalanced, weight);
  result.stiffness += parcel.stock.modulus * dot(weight.gradient, weight.gradient);
  return result;
}
