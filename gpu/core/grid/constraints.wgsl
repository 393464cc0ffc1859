// A wall, a grip, friction or contact can hold a node in some directions. MUSL and USF take the strain from velocities
// that are mapped afresh, and these must be held too: otherwise the force that holds the node works against a
// strain that never happened, and a body at rest shakes itself apart. A constraint is the projector onto its directions.
import package::core::tensor::{IDENTITY, Symmetric, outer, pack, unpack};

fn constrainAll() -> Symmetric {
  return pack(IDENTITY);
}

fn constrainAxes(axes: vec3f) -> Symmetric {
  return Symmetric(axes, vec3f(0.0));
}

fn constrainAlong(normal: vec3f) -> Symmetric {
  return pack(outer(normal, normal));
}

fn constrainAcross(normal: vec3f) -> Symmetric {
  return pack(IDENTITY - outer(normal, normal));
}

// Exact where the two share their axes, and never more than all directions.
fn bothConstraints(first: Symmetric, second: Symmetric) -> Symmetric {
  let rest = IDENTITY - unpack(first);
  return pack(unpack(first) + rest * unpack(second) * rest);
}
