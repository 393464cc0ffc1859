// Brings the updated node velocities to the cell centres (SGMP paper, Eqs. 32 and 33).
import package::core::grid::blocks::{CORNERS, cornerNode, nodeCount};
import package::core::grid::nodes::UPDATED;
import package::core::transfer::staggered::cellVelocityGradient;
import package::generated::buffers::{centres, nodes};

fn count() -> u32 {
  return nodeCount();
}

fn run(cell: u32) {
  // A cell with any mass gives some to each of its corners.
  if nodes[cell].mass == 0.0 {
    return;
  }
  var velocity = vec3f(0.0);
  var change = vec3f(0.0);
  for (var corner = 0; corner < CORNERS; corner++) {
    let node = cornerNode(cell, corner);
    velocity += nodes[node].velocity;
    change += nodes[node].change;
  }
  centres[cell].velocity = velocity * (1.0 / f32(CORNERS));
  centres[cell].change = change * (1.0 / f32(CORNERS));
  @if(usl || affine) centres[cell].velocityGradient = cellVelocityGradient(cell, UPDATED);
}
