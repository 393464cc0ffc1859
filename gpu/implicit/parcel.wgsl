// The parcel of the scatters that give the grid a push.
import package::chosen::basis::weightAt;
import package::grid::stencil::Stencil;
import package::implicit::points::{Push, shareOf};

struct PushParcel {
  stencil: Stencil,
  push: Push,
}

fn addPush(sum: vec3f, parcel: PushParcel, offset: vec3i) -> vec3f {
  return sum + shareOf(parcel.push, weightAt(parcel.stencil, offset));
}
