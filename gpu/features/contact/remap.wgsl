// Where contact holds two deformable bodies together, their remapped velocities part no faster than they do.
import package::core::grid::blocks::{nodeCount, nodeIndex, siteOf};
import package::core::tensor::unpack;
import package::generated::buffers::nodes;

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
    let miss = unpack(a.pairConstraint) * ((a.velocity - b.velocity) - (a.remapped - b.remapped));
    let share = b.mass / (a.mass + b.mass);
    nodes[node].remapped += miss * share;
    nodes[other].remapped -= miss * (1.0 - share);
  }
}
