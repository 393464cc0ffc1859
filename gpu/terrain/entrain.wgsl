// A waiting particle is not on the grid: held in place, a layer would stand in a slide's way as a dam. It is set free
// when the flow around it is fast enough, and starts from rest, so it slows the flow by sharing its momentum.
import package::generated::model::FIELDS;
import package::grid::blocks::{CORNERS, cornerOffset, nodeIndex};
import package::grid::nodes::nodes;
import package::state::particles::{particles, positionOf};

fn entrain(p: u32) {
  let cell = vec3i(floor(positionOf(p)));
  for (var field = 0u; field < FIELDS; field++) {
    for (var corner = 0; corner < CORNERS; corner++) {
      let node = nodeIndex(cell + cornerOffset(corner), field);
      // The faint fringe of a stencil is not yet the flow. Nor does entrained material count, or a wave would run
      // ahead of the slide and loosen the whole layer.
      let reached = nodes[node].sourceMass > 0.5 * particles[p].mass;
      if reached && length(nodes[node].velocity) > particles[p].entrainmentSpeed {
        particles[p].entrainmentSpeed = -1.0;
      }
    }
  }
}
