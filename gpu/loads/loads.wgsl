// The loads on a particle. Their formulas are in generated::loads.
import package::generated::loads::{bodyForce, loadValue};
import package::loads::place::placeOn;
import package::state::clock::{now, positionStep};
import package::state::particles::{deformationGradientOf, particles};
import package::state::settings::settings;
import package::tensor::{cofactor, outer};
import package::transfer::cargo::Cargo;

// A load's hold on one particle, as in model/problem/attachments.ts.
struct Attachment {
  offset: vec3f,
  load: u32,
  vector: vec3f,
}

@group(0) @binding(11) var<storage, read> attachments: array<Attachment>;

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

fn withAttachment(given: Cargo, p: u32, attachment: Attachment) -> Cargo {
  let deformationGradient = deformationGradientOf(p);
  let lever = deformationGradient * attachment.offset;
  var area = cofactor(deformationGradient) * attachment.vector;
  // A membrane has no surface left where it has ruptured.
  @if(membranes) area *= f32(particles[p].skin.detached == 0u);
  let units = settings.units;
  let value = loadValue(attachment.load, placeOn(p, attachment.offset, lever, now()));
  let onSurface = (value.traction * length(area) - value.pressure * area) / units.stress;
  let force = onSurface + value.force / units.force + value.listed * attachment.vector;
  var cargo = given;
  cargo.amounts.load += force;
  // The basis function where the load acts is its value at the particle plus its gradient along the lever. Loading
  // the centre instead would leave the outer half of each surface particle unloaded.
  @if(movingMesh) cargo.dipole += outer(force, attachment.offset);
  @else cargo.dipole += outer(force, lever);
  @if(grips) {
    let grip = loadValue(attachment.load, placeOn(p, attachment.offset, lever, now() + 0.5 * positionStep()));
    // Where grips overlap, the later one holds.
    let held = grip.held > vec3f(0.0);
    cargo.amounts.gripMass = select(cargo.amounts.gripMass, vec3f(particles[p].mass), held);
    let momentum = particles[p].mass * grip.velocity / units.velocity;
    @if(!settling) cargo.amounts.gripMomentum = select(cargo.amounts.gripMomentum, momentum, held);
  }
  return cargo;
}

fn withLoads(given: Cargo, p: u32) -> Cargo {
  var cargo = given;
  let acceleration = bodyForce(particles[p].body, placeOn(p, vec3f(0.0), vec3f(0.0), now()));
  cargo.amounts.load = acceleration * (particles[p].mass / settings.units.acceleration);
  @if(attachments) for (var i = 0u; i < particles[p].attachmentCount; i++) {
    cargo = withAttachment(cargo, p, attachments[particles[p].firstAttachment + i]);
  }
  return cargo;
}
