// Contact with separation and Coulomb friction between the velocity fields at a node (SGMP paper, Section 5).
import package::core::clock::positionStep;
import package::core::forces::stuckShare;
import package::core::grid::blocks::{nodeCount, nodeIndex, siteOf};
import package::core::grid::constraints::{bothConstraints, constrainAll, constrainAlong};
import package::core::grid::ghosts::freedomAt;
import package::core::tensor::Symmetric;
import package::features::contact::outermost::surfaceReach;
import package::generated::buffers::{friction, nodes};
import package::generated::hooks::isRigid;
import package::generated::model::FIELDS;

// One field at the node in question.
struct Side {
  field: u32,
  node: u32,
}

// A rigid surface is known better, so it counts as this much flatter than it is.
const RIGID_PREFERENCE = 1.02;

fn flatnessOf(side: Side) -> f32 {
  return length(nodes[side.node].normal) * select(1.0, RIGID_PREFERENCE, isRigid(side.field));
}

// Out of `a`, towards `b`. The flatter surface decides, since a corner or a ball has no one normal to trust.
fn normalBetween(a: Side, b: Side) -> vec3f {
  let normal = select(-nodes[b.node].normal, nodes[a.node].normal, flatnessOf(a) >= flatnessOf(b));
  return normal / max(length(normal), 1e-20);
}

fn applyImpulse(side: Side, other: Side, impulse: vec3f, constraint: Symmetric) {
  nodes[side.node].contactImpulse += impulse;
  if isRigid(side.field) {
    return;
  }
  let change = impulse / nodes[side.node].mass;
  nodes[side.node].velocity += change;
  nodes[side.node].change += change;
  if isRigid(other.field) {
    nodes[side.node].constraint = bothConstraints(nodes[side.node].constraint, constraint);
  } else {
    nodes[side.node].pairConstraint = constraint;
    nodes[side.node].partner = other.field + 1u;
  }
}

fn resolvePair(coordinate: vec3i, a: Side, b: Side) {
  let normal = normalBetween(a, b);
  // The distance test of Eq. 86, between the particles' surfaces: they may close that gap in this step, and no more.
  let gap = -surfaceReach(coordinate, a.field, normal) - surfaceReach(coordinate, b.field, -normal);
  let relative = nodes[a.node].velocity - nodes[b.node].velocity;
  let closing = dot(relative, normal);
  let excess = closing - max(gap, 0.0) / positionStep();
  if excess <= 0.0 {
    return;
  }
  // Eqs. 81 to 84. A rigid body counts as infinitely heavy.
  let massA = nodes[a.node].mass;
  let massB = nodes[b.node].mass;
  let mass = select(select(massA * (massB / (massA + massB)), massA, isRigid(b.field)), massB, isRigid(a.field));
  let slip = relative - closing * normal;
  let stuck = stuckShare(slip, friction[a.field * FIELDS + b.field] * excess);
  let impulse = mass * (excess * normal + stuck * slip) * freedomAt(coordinate);
  var constraint = constrainAlong(normal);
  if stuck == 1.0 {
    constraint = constrainAll();
  }
  applyImpulse(a, b, -impulse, constraint);
  applyImpulse(b, a, impulse, constraint);
}

fn count() -> u32 {
  return nodeCount();
}

// The lowest field at a node settles every pair there, one after another, so no two invocations write one node.
fn run(node: u32) {
  if nodes[node].mass == 0.0 {
    return;
  }
  let site = siteOf(node);
  var present = 0;
  for (var field = 0u; field < FIELDS; field++) {
    if nodes[nodeIndex(site.coordinate, field)].mass > 0.0 {
      if field < site.field {
        return;
      }
      present++;
    }
  }
  // With three bodies or more, one pair's impulse upsets another's, so all are gone over again.
  for (var sweep = 1; sweep < min(present * (present - 1), 5); sweep++) {
    for (var first = site.field; first < FIELDS; first++) {
      let a = Side(first, nodeIndex(site.coordinate, first));
      for (var second = first + 1u; second < FIELDS && nodes[a.node].mass > 0.0; second++) {
        let b = Side(second, nodeIndex(site.coordinate, second));
        if nodes[b.node].mass > 0.0 && !(isRigid(first) && isRigid(second)) {
          resolvePair(site.coordinate, a, b);
        }
      }
    }
  }
}
