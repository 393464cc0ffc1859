// Gives the grid the forces of the trial displacement.
import package::grid::stencil::stencilOf;
import package::implicit::parcel::{PushParcel, addPush};
import package::implicit::points::{Push, points, takesPart};
import package::state::clock::whenRunning;
import package::state::particles::particleCount;

alias Parcel = PushParcel;

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn parcelOf(p: u32) -> Parcel {
  if !takesPart(p) {
    return Parcel(stencilOf(p), Push());
  }
  return Parcel(stencilOf(p), points[p].push);
}

fn addShare(sum: vec3f, parcel: Parcel, offset: vec3i) -> vec3f {
  return addPush(sum, parcel, offset);
}
