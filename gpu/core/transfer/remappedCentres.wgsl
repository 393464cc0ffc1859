// Brings the gradient of the remapped node velocities to the cell centres.
import package::core::grid::blocks::{CORNERS, cornerNode, nodeCount};
import package::core::grid::nodes::REMAPPED;
import package::core::transfer::staggered::cellVelocityGradient;
import package::generated::buffers::{centres, nodes};

fn count() -> u32 {
  return nodeCount();
}

fn run(cell: u32) {
  if nodes[cell].mass > 0.0 {
    centres[cell].velocityGradient = cellVelocityGradient(cell, REMAPPED);
    @if(remappedMoves) {
      var velocity = vec3f(0.0);
      for (var corner = 0; corner < CORNERS; corner++) {
        velocity += nodes[cornerNode(cell, corner)].remapped;
      }
      centres[cell].remapped = velocity * (1.0 / f32(CORNERS));
    }
  }
}
