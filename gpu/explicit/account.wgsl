// Books the step's impulses at the nodes: the work that they do, and the forces on walls and between bodies.
import package::generated::model::{TRACKED_FIELDS, isRigid};
import package::grid::blocks::{nodeCount, siteOf};
import package::grid::nodes::{ADVANCED, PROJECTED, nodes, velocityOfNode};
import package::grid::walls::bookToWalls;
import package::state::clock::{clock, velocityStep};

struct Total {
  work: f32,
  dissipated: f32,
  wallImpulses: array<vec3f, 6>,
  contactImpulses: array<vec3f, TRACKED_FIELDS>,
}

fn count() -> u32 {
  return nodeCount();
}

fn accumulate(index: u32, total: ptr<function, Total>) {
  if nodes[index].mass == 0.0 {
    return;
  }
  let node = nodes[index];
  let site = siteOf(index);
  // In MUSL, an impulse times this velocity is exactly the kinetic energy that it gives the particles.
  @if(musl) let after = velocityOfNode(index, PROJECTED);
  @else let after = velocityOfNode(index, ADVANCED);
  let meanVelocity = 0.5 * (node.velocity - node.change + after);
  (*total).work += dot(node.supplied, meanVelocity);
  (*total).dissipated -= dot(node.resisted, meanVelocity);
  bookToWalls(&(*total).wallImpulses, site.coordinate, node.reaction);
  @if(contact) {
    (*total).dissipated -= dot(node.contactImpulse, meanVelocity);
    if isRigid(site.field) {
      (*total).work -= dot(node.contactImpulse, meanVelocity);
    }
    if site.field < u32(TRACKED_FIELDS) {
      (*total).contactImpulses[site.field] += node.contactImpulse;
    }
  }
}

fn combine(a: Total, b: Total) -> Total {
  var sum = Total(a.work + b.work, a.dissipated + b.dissipated, a.wallImpulses, a.contactImpulses);
  for (var face = 0; face < 6; face++) {
    sum.wallImpulses[face] += b.wallImpulses[face];
  }
  for (var field = 0; field < TRACKED_FIELDS; field++) {
    sum.contactImpulses[field] += b.contactImpulses[field];
  }
  return sum;
}

fn finish(total: Total) {
  let ledger = clock.ledger;
  let sum = combine(Total(ledger.work, ledger.dissipated, ledger.wallImpulses, ledger.contactImpulses), total);
  clock.ledger.work = sum.work;
  clock.ledger.dissipated = sum.dissipated;
  clock.ledger.wallImpulses = sum.wallImpulses;
  clock.ledger.contactImpulses = sum.contactImpulses;
  clock.ledger.duration += velocityStep();
}
