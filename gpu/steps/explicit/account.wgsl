// Adds up the step's impulses at the nodes for the history: the work that they do, and the forces that they amount to.
import package::core::clock::velocityStep;
import package::core::grid::blocks::nodeCount;
import package::core::grid::nodes::{REMAPPED, UPDATED, strainingVelocity};
import package::generated::buffers::{clock, nodes};
import package::generated::hooks::accountNode;
import package::generated::structs::{Balance, addBalances, recordBalance};

alias Total = Balance;

fn count() -> u32 {
  return nodeCount();
}

fn accumulate(index: u32, total: ptr<function, Total>) {
  if nodes[index].mass == 0.0 {
    return;
  }
  // In MUSL, an impulse times this mean velocity is exactly the kinetic energy that it gives the particles.
  @if(musl) let after = strainingVelocity(index, REMAPPED);
  @else let after = strainingVelocity(index, UPDATED);
  let meanVelocity = 0.5 * (nodes[index].velocity - nodes[index].change + after);
  (*total).work += dot(nodes[index].supplied, meanVelocity);
  (*total).dissipated -= dot(nodes[index].resisted, meanVelocity);
  accountNode(total, index, meanVelocity);
}

fn combine(a: Total, b: Total) -> Total {
  return addBalances(a, b);
}

fn finish(total: Total) {
  recordBalance(total);
  clock.row.duration += velocityStep();
}
