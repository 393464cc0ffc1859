// Gravity and the loads on a particle, where a trial motion has taken it.
import package::generated::loads::{bodyForce, loadValue};
import package::implicit::control::attempt;
import package::implicit::points::{Move, Push, chartOf, withForce};
import package::loads::loads::attachments;
import package::loads::place::placeOn;
import package::state::clock::now;
import package::state::particles::{deformationGradientOf, particles};
import package::state::settings::settings;
import package::tensor::{IDENTITY, cofactor};

// The model time once this share of the step has passed. Settling takes none.
fn timeAt(share: f32) -> f32 {
  @if(settling) return now();
  @else return now() + share * attempt.step;
}

fn loadsOn(p: u32, motion: Move, time: f32) -> Push {
  let units = settings.units;
  var acceleration = settings.gravity;
  @if(loads) {
    let centre = placeOn(p, vec3f(0.0), motion.distance, time);
    acceleration += bodyForce(particles[p].body, centre) / units.acceleration;
  }
  var push = Push(particles[p].mass * acceleration, mat3x3f());
  @if(attachments) for (var i = 0u; i < particles[p].attachmentCount; i++) {
    let attachment = attachments[particles[p].firstAttachment + i];
    let deformed = (IDENTITY + motion.gradient * chartOf(p)) * deformationGradientOf(p);
    let area = cofactor(deformed) * attachment.vector;
    let place = placeOn(p, attachment.offset, motion.distance + deformed * attachment.offset, time);
    let value = loadValue(attachment.load, place);
    let onSurface = (value.traction * length(area) - value.pressure * area) / units.stress;
    let force = onSurface + value.force / units.force + value.listed * attachment.vector;
    push = withForce(push, force, chartOf(p) * (deformationGradientOf(p) * attachment.offset));
  }
  return push;
}

struct Grip {
  // 1 for each component of the velocity that is prescribed.
  held: vec3f,
  velocity: vec3f,
}

// Where grips overlap, the later one holds.
fn gripOn(p: u32) -> Grip {
  var grip = Grip();
  for (var i = 0u; i < particles[p].attachmentCount; i++) {
    let attachment = attachments[particles[p].firstAttachment + i];
    let place = placeOn(p, attachment.offset, deformationGradientOf(p) * attachment.offset, timeAt(0.5));
    let value = loadValue(attachment.load, place);
    grip.held = max(grip.held, value.held);
    let velocity = value.velocity / settings.units.velocity;
    @if(!settling) grip.velocity = select(grip.velocity, velocity, value.held > vec3f(0.0));
  }
  return grip;
}
