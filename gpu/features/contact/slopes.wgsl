// The gradient of each field's volume. On the staggered grid, the difference of the volumes of the two neighbouring
// nodes is the gradient of the cell-centre volumes (SGMP paper, Eq. 88), averaged 1, 2, 1 along that axis.
import package::core::grid::blocks::{Site, nodeCount, nodeIndex, siteOf};
import package::core::grid::ghosts::unmirrored;
import package::generated::buffers::nodes;
import package::generated::model::DIMENSIONS;

fn volumeBeside(site: Site, axis: i32, offset: i32) -> f32 {
  var coordinate = site.coordinate;
  coordinate[axis] += offset;
  return nodes[nodeIndex(unmirrored(coordinate).coordinate, site.field)].volume;
}

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  if nodes[node].mass > 0.0 {
    let site = siteOf(node);
    for (var axis = 0; axis < DIMENSIONS; axis++) {
      nodes[node].slope[axis] = volumeBeside(site, axis, 1) - volumeBeside(site, axis, -1);
    }
  }
}
