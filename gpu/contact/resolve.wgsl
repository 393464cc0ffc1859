// Contact with separation and Coulomb friction between the velocity fields at a node (SGMP paper, Section 5).
import package::contact::leaders::surfaceReach;
import package::generated::model::{FIELDS, TRACKED_FIELDS, isRigid};
import package::grid::blocks::{nodeCount, nodeIndex, siteOf};
import package::grid::ghosts::freedomAt;
import package::grid::nodes::nodes;
import package::state::clock::{clock, positionStep};

// The friction coefficient of each pair of fields.
@group(0) @binding(12) var<storage, read> friction: array<f32>;

struct Total {
  work: f32,
  dissipated: f32,
  impulses: array<vec3f, TRACKED_FIELDS>,
}

// One field at the node in question.
struct Party {
  field: u32,
  node: u32,
}

// Out of `a`, towards `b`. A rigid surface decides; otherwise the flatter one, whose slope is the steeper, since a
// corner or a ball has no one normal to trust.
fn normalBetween(a: Party, b: Party) -> vec3f {
  let outOfA = -nodes[a.node].slope;
  let intoB = nodes[b.node].slope;
  let useA = isRigid(a.field) || (!isRigid(b.field) && dot(outOfA, outOfA) >= dot(intoB, intoB));
  let normal = select(intoB, outOfA, useA);
  return normal / max(length(normal), 1e-20);
}

// Returns the work that the impulse does.
fn push(party: Party, impulse: vec3f, total: ptr<function, Total>) -> f32 {
  if party.field < u32(TRACKED_FIELDS) {
    (*total).impulses[party.field] += impulse;
  }
  let node = nodes[party.node];
  if isRigid(party.field) {
    (*total).work -= dot(impulse, node.velocity);
    return dot(impulse, node.velocity);
  }
  let change = impulse / node.mass;
  nodes[party.node].velocity = node.velocity + change;
  nodes[party.node].change = node.change + change;
  return dot(impulse, node.velocity + 0.5 * (change - node.change));
}

fn meet(coordinate: vec3i, a: Party, b: Party, total: ptr<function, Total>) {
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
  let work = push(a, -impulse, total) + push(b, impulse, total);
  (*total).dissipated -= work;
}

fn count() -> u32 {
  return nodeCount();
}

// The lowest field at a node settles every pair there, one after another, so no two invocations write one node.
fn accumulate(node: u32, total: ptr<function, Total>) {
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
          meet(site.coordinate, a, b, total);
        }
      }
    }
  }
}

fn combine(a: Total, b: Total) -> Total {
  var sum = Total(a.work + b.work, a.dissipated + b.dissipated, a.impulses);
  for (var field = 0; field < TRACKED_FIELDS; field++) {
    sum.impulses[field] += b.impulses[field];
  }
  return sum;
}

fn finish(total: Total) {
  clock.ledger.work += total.work;
  clock.ledger.dissipated += total.dissipated;
  for (var field = 0; field < TRACKED_FIELDS; field++) {
    clock.ledger.contactImpulses[field] += total.impulses[field];
  }
}
