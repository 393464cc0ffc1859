// Gauges: which particles each one reads, and the quantities that are not simply a field.
import package::core::geometry::ACTIVE;
import package::core::grid::stencil::tensorProduct;
import package::core::particles::{fieldOf, positionOf, sectionOf};
import package::core::tensor::{deviatorOf, trace, unpack};
import package::generated::buffers::{gauges, particles};
import package::generated::hooks::isRigid;
import package::materials::point::vonMisesOf;

struct Gauge {
  position: vec3f,
  // The particle that it rides on, plus one; 0 where it is fixed in space.
  rider: u32,
}

fn tentAt(distance: vec3f) -> f32 {
  return tensorProduct(max(1.0 - abs(distance), vec3f(0.0)), vec3f(0.0)).value;
}

// A fixed gauge averages the material within a cell of it, by volume. Where a gas has thinned out so far that none is
// as near as that, the material within three cells decides.
fn gaugeWeightOf(p: u32, index: i32) -> f32 {
  let gauge = gauges[index];
  if gauge.rider != 0u {
    // The mean over the parts of a particle that has split does not jump as it splits.
    @if(births) return particles[p].mass * f32(particles[p].seed == particles[gauge.rider - 1u].seed);
    @else return f32(gauge.rider == p + 1u);
  }
  let distance = (positionOf(p) - gauge.position) * vec3f(ACTIVE);
  // On a line, a moving mesh lets a particle stretch further than that, and it then counts all along its length.
  @if(movingMesh) let reach = select(3.0, max(3.0, sectionOf(p)), ACTIVE.y == 0);
  @else let reach = 3.0;
  if any(abs(distance) >= vec3f(reach)) || isRigid(fieldOf(p)) {
    return 0.0;
  }
  return sectionOf(p) * (tentAt(distance) + 1e-9 * tentAt(distance * (1.0 / reach)));
}

fn pressureOn(p: u32) -> f32 {
  return -trace(unpack(particles[p].matter.stress)) * (1.0 / 3.0);
}

fn vonMisesOn(p: u32) -> f32 {
  return vonMisesOf(deviatorOf(unpack(particles[p].matter.stress)));
}
