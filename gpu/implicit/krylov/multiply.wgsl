// The particles' part of the stiffness matrix times the operand.
import package::grid::stencil::stencilOf;
import package::implicit::control::whenIterating;
import package::implicit::parcel::{PushParcel, addPush};
import package::implicit::points::{Push, operandAt, takesPart};
import package::implicit::tangents::resistanceTo;
import package::state::particles::particleCount;

alias Parcel = PushParcel;

fn count() -> u32 {
  return whenIterating(particleCount());
}

fn parcelOf(p: u32) -> Parcel {
  let stencil = stencilOf(p);
  if !takesPart(p) {
    return Parcel(stencil, Push());
  }
  return Parcel(stencil, resistanceTo(p, operandAt(stencil)));
}

fn addShare(sum: vec3f, parcel: Parcel, offset: vec3i) -> vec3f {
  return addPush(sum, parcel, offset);
}
