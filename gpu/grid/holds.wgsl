// A wall, a grip, friction or contact can hold a node in some directions. MUSL and USF take the strain from velocities
// that are projected afresh, and these must be held too: otherwise the force that holds the node works against a
// strain that never happened, and a body at rest shakes itself apart. A hold is the projector onto its directions.
import package::tensor::{IDENTITY, Symmetric, outer, pack, unpack};

// What a constraint does to a node's velocity.
struct Restraint {
  change: vec3f,
  hold: Symmetric,
}

fn holdAll() -> Symmetric {
  return pack(IDENTITY);
}

fn holdAxes(axes: vec3f) -> Symmetric {
  return Symmetric(axes, vec3f(0.0));
}

fn holdAlong(normal: vec3f) -> Symmetric {
  return pack(outer(normal, normal));
}

fn holdAcross(normal: vec3f) -> Symmetric {
  return pack(IDENTITY - outer(normal, normal));
}

// Exact where the two holds share their axes, and never more than all directions.
fn bothHolds(first: Symmetric, second: Symmetric) -> Symmetric {
  let rest = IDENTITY - unpack(first);
  return pack(unpack(first) + rest * unpack(second) * rest);
}
