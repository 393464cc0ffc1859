// Brings the gradient of the projected node velocities to the cell centres.
import package::grid::blocks::{nodeCount, siteOf};
import package::grid::nodes::{PROJECTED, nodes};
import package::transfer::staggered::{cellVelocityGradient, centres};

fn count() -> u32 {
  return nodeCount();
}

fn run(cell: u32) {
  if nodes[cell].mass > 0.0 {
    centres[cell].velocityGradient = cellVelocityGradient(siteOf(cell), PROJECTED);
  }
}
