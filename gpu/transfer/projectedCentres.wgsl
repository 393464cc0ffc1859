// Brings the gradient of the projected node velocities to the cell centres.
import package::grid::blocks::{CORNERS, cornerNode, nodeCount};
import package::grid::nodes::{PROJECTED, nodes};
import package::transfer::staggered::{cellVelocityGradient, centres};

fn count() -> u32 {
  return nodeCount();
}

fn run(cell: u32) {
  if nodes[cell].mass > 0.0 {
    centres[cell].velocityGradient = cellVelocityGradient(cell, PROJECTED);
    @if(membranes) {
      var velocity = vec3f(0.0);
      for (var corner = 0; corner < CORNERS; corner++) {
        velocity += nodes[cornerNode(cell, corner)].projected;
      }
      centres[cell].projected = velocity * (1.0 / f32(CORNERS));
    }
  }
}
