import package::generated::model::isRigid;
import package::grid::blocks::ACTIVE;
import package::grid::stencil::{fieldOf, tensorProduct};
import package::materials::point::vonMisesOf;
import package::state::particles::{particles, positionOf, volumeOf};
import package::tensor::{deviatorOf, trace, unpack};

struct Gauge {
  position: vec3f,
  // The particle that it rides on, plus one; 0 where it is fixed in space.
  rider: u32,
}

@group(0) @binding(15) var<storage, read> gauges: array<Gauge>;

fn tentAt(distance: vec3f) -> f32 {
  return tensorProduct(max(1.0 - abs(distance), vec3f(0.0)), vec3f(0.0)).value;
}

// A fixed gauge averages the material within a cell of it, by volume. Where a gas has thinned out so far that none is
// as near as that, the material within three cells decides.
fn shareOf(p: u32, index: i32) -> f32 {
  let gauge = gauges[index];
  if gauge.rider != 0u {
    return f32(gauge.rider == p + 1u);
  }
  let distance = (positionOf(p) - gauge.position) * vec3f(ACTIVE);
  if any(abs(distance) >= vec3f(3.0)) || isRigid(fieldOf(p)) {
    return 0.0;
  }
  return volumeOf(p) * (tentAt(distance) + 1e-9 * tentAt(distance * (1.0 / 3.0)));
}

// `which` counts through `GAUGE_QUANTITIES` in model/schema/gauges.ts.
fn quantityOf(p: u32, which: i32) -> f32 {
  let stress = particles[p].matter.stress;
  let tensor = unpack(stress);
  var inner = vec3f(particles[p].matter.energy, 0.0, 0.0);
  @if(plasticStrain) inner.y = particles[p].matter.state.plasticStrain;
  @if(temperature) inner.z = particles[p].matter.state.temperature;
  let quantities = array(
    vec3f(-trace(tensor) * (1.0 / 3.0), vonMisesOf(deviatorOf(tensor)), particles[p].mass / volumeOf(p)),
    stress.normal,
    particles[p].velocity,
    particles[p].displacement,
    inner,
  );
  return quantities[which / 3][which % 3];
}
