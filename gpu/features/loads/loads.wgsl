// The forces on a particle. Their formulas are in generated::loads.
import package::core::forces::{Attachment, PointLoad, withForce, withForceOnFace};
import package::core::formulas::placeOn;
import package::core::motion::Motion;
import package::core::particles::{deformationGradientOf, leverOnGrid, positionOf, toGrid};
import package::core::tensor::{IDENTITY, cofactor};
import package::generated::buffers::{attachments, particles, settings};
import package::generated::hooks::{hasLostSurface, placeAttachment};
import package::generated::loads::{bodyForce, loadValue};

// What a load prescribes at one place and time, in SI units. Each kind of load sets one or two members.
struct LoadValue {
  pressure: f32,
  traction: vec3f,
  force: vec3f,
  // Scales the force that is listed in the attachment.
  listed: f32,
  velocity: vec3f,
  // 1 for each component of the velocity that is prescribed.
  held: vec3f,
}

fn attachmentOf(p: u32, index: u32) -> Attachment {
  return placeAttachment(attachments[particles[p].firstAttachment + index], p);
}

// The loads at `time`, where `motion` has taken the particle. An explicit step gives no motion.
fn addLoads(given: PointLoad, p: u32, motion: Motion, time: f32) -> PointLoad {
  let units = settings.units;
  var load = given;
  let acceleration = bodyForce(particles[p].body, placeOn(p, vec3f(0.0), motion.distance, time));
  load.force += acceleration * (particles[p].mass / units.acceleration);
  @if(attachments) for (var i = 0u; i < particles[p].attachmentCount; i++) {
    let attachment = attachmentOf(p, i);
    let deformed = (IDENTITY + motion.gradient * toGrid(p)) * deformationGradientOf(p);
    let area = cofactor(deformed) * attachment.vector * f32(!hasLostSurface(p));
    let place = placeOn(p, attachment.offset, motion.distance + deformed * attachment.offset, time);
    let value = loadValue(attachment.load, place);
    let onSurface = (value.traction * length(area) - value.pressure * area) / units.stress;
    let lever = leverOnGrid(p, attachment.offset);
    load = withForceOnFace(load, onSurface, lever, positionOf(p));
    load = withForce(load, value.force / units.force + value.listed * attachment.vector, lever);
  }
  return load;
}
