// Particles give the grid their mass and momentum. In MUSL they first take up the grid's acceleration.
import package::chosen::basis::weightAt;
import package::explicit::particle::{accelerate, motionOf};
import package::grid::stencil::{Stencil, armTo, stencilOf};
import package::membranes::skin::isClamped;
import package::state::clock::whenRunning;
import package::state::particles::{isWaiting, particleCount};
import package::transfer::cargo::{Motion, addMotion};

struct Parcel {
  stencil: Stencil,
  motion: Motion,
}

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn parcelOf(p: u32) -> Parcel {
  let stencil = stencilOf(p);
  if isWaiting(p) || isClamped(p) {
    return Parcel(stencil, Motion());
  }
  @if(musl) accelerate(p, stencil);
  return Parcel(stencil, motionOf(p));
}

fn addShare(sum: Motion, parcel: Parcel, offset: vec3i) -> Motion {
  return addMotion(sum, parcel.motion, weightAt(parcel.stencil, offset).value, armTo(parcel.stencil, offset));
}
