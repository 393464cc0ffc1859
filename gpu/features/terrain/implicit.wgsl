// In an implicit step, the bed is the plane that touches it where the particle is heading.
import package::core::particles::positionOf;
import package::features::terrain::bed::{bedNear, dashpotOf, springOf};
import package::generated::buffers::{attempt, particles};
import package::generated::structs::Balance;
import package::steps::implicit::surfaces::{ContactPoint, TIED};

fn contactPointOf(p: u32, id: i32, lastForce: vec3f) -> ContactPoint {
  let ahead = particles[p].velocity * attempt.step;
  let here = bedNear(p, positionOf(p));
  let there = bedNear(p, positionOf(p) + ahead);
  let gap = there.gap - dot(ahead, there.normal);
  let rests = here.gap <= particles[p].clearance + 1e-4;
  @if(dynamic) let dashpot = select(0.0, dashpotOf(p) / attempt.step, rests);
  @else let dashpot = 0.0;
  var point: ContactPoint;
  point.normal = there.normal;
  point.bearing = springOf(p) * (particles[p].clearance - gap) + dashpot * (here.gap - gap);
  point.normalStiffness = springOf(p) + dashpot;
  point.shearStiffness = 4.0 * springOf(p);
  @if(settling) point.friction = select(0.0, TIED, rests);
  @else point.friction = there.friction;
  return point;
}

// The history has no force on the bed.
fn accountContact(balance: ptr<function, Balance>, id: i32, impulse: vec3f) {}
