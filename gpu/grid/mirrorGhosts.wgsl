// Gives each ghost node the mirrored motion of its real node.
import package::grid::blocks::{nodeCount, nodeIndex, siteOf};
import package::grid::nodes::nodes;
import package::grid::walls::realNodeOf;

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  let site = siteOf(node);
  let image = realNodeOf(site.coordinate);
  // A block reaches further behind a wall than any stencil does, and in a thin model, past the far wall's image.
  if !site.exists || all(image.coordinate == site.coordinate) || any(realNodeOf(image.coordinate).coordinate != image.coordinate) {
    return;
  }
  var ghost = nodes[nodeIndex(image.coordinate, site.field)];
  ghost.velocity *= image.signs;
  ghost.change *= image.signs;
  ghost.projected *= image.signs;
  nodes[node] = ghost;
}
