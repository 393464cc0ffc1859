// Prescribed velocities.
import package::core::clock::now;
import package::core::forces::Prescribed;
import package::core::formulas::placeOn;
import package::core::particles::deformationGradientOf;
import package::features::loads::loads::attachmentOf;
import package::generated::buffers::{particles, settings};
import package::generated::loads::loadValue;
import package::generated::mapping::{NodeSums, Source};

// The velocity is that at the middle of the step. Where grips overlap, the later one holds.
fn mapToGrid(given: Source, p: u32, step: f32) -> Source {
  var source = given;
  for (var i = 0u; i < particles[p].attachmentCount; i++) {
    let attachment = attachmentOf(p, i);
    let place = placeOn(p, attachment.offset, deformationGradientOf(p) * attachment.offset, now() + 0.5 * step);
    let value = loadValue(attachment.load, place);
    let held = value.held > vec3f(0.0);
    source.gripMass = select(source.gripMass, vec3f(particles[p].mass), held);
    let momentum = particles[p].mass * value.velocity / settings.units.velocity;
    @if(!settling) source.gripMomentum = select(source.gripMomentum, momentum, held);
  }
  return source;
}

// A grip holds the nodes where it has about half of the mass or more, which puts its edge where the user drew it.
const GRIP_SHARE = 0.45;

fn prescribeVelocity(given: Prescribed, sums: NodeSums) -> Prescribed {
  let held = sums.gripMass > vec3f(GRIP_SHARE * sums.mass);
  let velocity = sums.gripMomentum / select(vec3f(1.0), sums.gripMass, held);
  return Prescribed(given.held | held, select(given.velocity, velocity, held));
}
