// Where contact holds two deformable bodies together, their projected velocities part no faster than they do.
import package::grid::blocks::{nodeCount, nodeIndex, siteOf};
import package::grid::nodes::nodes;
import package::tensor::unpack;

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  let a = nodes[node];
  let site = siteOf(node);
  if a.partner <= site.field + 1u {
    return;
  }
  let other = nodeIndex(site.coordinate, a.partner - 1u);
  let b = nodes[other];
  if b.partner == site.field + 1u {
    let miss = unpack(a.pairHold) * ((a.velocity - b.velocity) - (a.projected - b.projected));
    let share = b.mass / (a.mass + b.mass);
    nodes[node].projected += miss * share;
    nodes[other].projected -= miss * (1.0 - share);
  }
}
