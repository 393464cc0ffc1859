// Contact with separation and Coulomb friction between the velocity fields at a node (SGMP paper, Section 5).
import package::contact::leaders::surfaceReach;
import package::generated::model::{FIELDS, isRigid};
import package::grid::blocks::{nodeCount, nodeIndex, siteOf};
import package::grid::ghosts::freedomAt;
import package::grid::holds::{bothHolds, holdAll, holdAlong};
import package::grid::nodes::nodes;
import package::state::clock::positionStep;
import package::tensor::Symmetric;

// The friction coefficient of each pair of fields.
@group(0) @binding(12) var<storage, read> friction: array<f32>;

// One field at the node in question.
struct Party {
  field: u32,
  node: u32,
}

// A rigid surface is known better, so it counts as this much flatter than it is.
const RIGID_TRUST = 1.02;

fn flatnessOf(party: Party) -> f32 {
  return length(nodes[party.node].normal) * select(1.0, RIGID_TRUST, isRigid(party.field));
}

// Out of `a`, towards `b`. The flatter surface decides, since a corner or a ball has no one normal to trust.
fn normalBetween(a: Party, b: Party) -> vec3f {
  let normal = select(-nodes[b.node].normal, nodes[a.node].normal, flatnessOf(a) >= flatnessOf(b));
  return normal / max(length(normal), 1e-20);
}

fn push(party: Party, other: Party, impulse: vec3f, hold: Symmetric) {
  nodes[party.node].contactImpulse += impulse;
  if isRigid(party.field) {
    return;
  }
  let change = impulse / nodes[party.node].mass;
  nodes[party.node].velocity += change;
  nodes[party.node].change += change;
  if isRigid(other.field) {
    nodes[party.node].hold = bothHolds(nodes[party.node].hold, hold);
  } else {
    nodes[party.node].pairHold = hold;
    nodes[party.node].partner = other.field + 1u;
  }
}

fn meet(coordinate: vec3i, a: Party, b: Party) {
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
  let grip = min(1.0, friction[a.field * FIELDS + b.field] * excess / max(length(slip), 1e-20));
  let impulse = mass * (excess * normal + grip * slip) * freedomAt(coordinate);
  var hold = holdAlong(normal);
  if grip == 1.0 {
    hold = holdAll();
  }
  push(a, b, -impulse, hold);
  push(b, a, impulse, hold);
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
      let a = Party(first, nodeIndex(site.coordinate, first));
      for (var second = first + 1u; second < FIELDS && nodes[a.node].mass > 0.0; second++) {
        let b = Party(second, nodeIndex(site.coordinate, second));
        if nodes[b.node].mass > 0.0 && !(isRigid(first) && isRigid(second)) {
          meet(site.coordinate, a, b);
        }
      }
    }
  }
}
