// Brings the gradient of the projected node velocities to the cell centres.
import package::grid::blocks::{CORNERS, cornerOffset, nodeCount, nodeIndex, siteOf};
import package::grid::nodes::{PROJECTED, nodes};
import package::transfer::staggered::{cellVelocityGradient, centres};

fn count() -> u32 {
  return nodeCount();
}

fn run(cell: u32) {
  if nodes[cell].mass > 0.0 {
    let site = siteOf(cell);
    centres[cell].velocityGradient = cellVelocityGradient(site, PROJECTED);
    @if(membranes) {
      var velocity = vec3f(0.0);
      for (var corner = 0; corner < CORNERS; corner++) {
        velocity += nodes[nodeIndex(site.coordinate + cornerOffset(corner), site.field)].projected;
      }
      centres[cell].projected = velocity * (1.0 / f32(CORNERS));
    }
  }
}
