// Rigid surfaces, which features supply. Each bears a particle on a spring, and holds it by another that slips at
// Coulomb's limit. Within a step a surface is a plane, so the force is a simple function of the particle's move.
import package::core::tensor::{IDENTITY, outer};

// In place of a friction coefficient: it cannot slip.
const TIED = -1.0;

struct ContactPoint {
  normal: vec3f,
  // The normal force if the particle stays where it is. Below zero it stands for a gap.
  bearing: f32,
  // From the particle's centre to where the force acts.
  lever: vec3f,
  normalStiffness: f32,
  // The friction that it starts with.
  shear: vec3f,
  shearStiffness: f32,
  friction: f32,
}

struct Reaction {
  force: vec3f,
  // Minus the slope of the force against the move.
  stiffness: mat3x3f,
  acts: bool,
}

// With a surface that is out of reach.
fn noContact() -> ContactPoint {
  var contact = ContactPoint();
  contact.bearing = -1.0;
  return contact;
}

fn reactionTo(contact: ContactPoint, distance: vec3f) -> Reaction {
  let normal = contact.normal;
  let rise = dot(distance, normal);
  let bearing = contact.bearing - contact.normalStiffness * rise;
  let shear = contact.shear - contact.shearStiffness * (distance - rise * normal);
  let across = IDENTITY - outer(normal, normal);
  var reaction = Reaction();
  if bearing >= 0.0 {
    reaction = Reaction(bearing * normal, outer(normal, normal) * contact.normalStiffness, true);
  }
  let limit = contact.friction * bearing;
  if contact.friction == TIED || (bearing >= 0.0 && contact.friction > 0.0 && length(shear) <= limit) {
    return Reaction(reaction.force + shear, reaction.stiffness + across * contact.shearStiffness, true);
  }
  if bearing >= 0.0 && contact.friction > 0.0 {
    let direction = normalize(shear);
    reaction.force += limit * direction;
    // The limit follows the normal force, which is what makes the tangent unsymmetric.
    reaction.stiffness += outer(direction, normal) * (contact.friction * contact.normalStiffness);
    reaction.stiffness += (across - outer(direction, direction)) * (contact.shearStiffness * limit / length(shear));
  }
  return reaction;
}
