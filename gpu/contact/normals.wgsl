// Surface normals, at the nodes that several velocity fields share.
import package::generated::model::FIELDS;
import package::grid::blocks::{ACTIVE, Site, nodeCount, nodeIndex, siteOf};
import package::grid::ghosts::unmirrored;
import package::grid::nodes::nodes;

const NEIGHBOURHOOD = 1 + 2 * ACTIVE;

fn isShared(site: Site) -> bool {
  for (var field = 0u; field < FIELDS; field++) {
    if field != site.field && nodes[nodeIndex(site.coordinate, field)].mass > 0.0 {
      return true;
    }
  }
  return false;
}

fn count() -> u32 {
  return nodeCount();
}

// The mean of the slopes around the node, which smooths the steps of a curved surface, over the mean of their lengths.
fn run(node: u32) {
  if nodes[node].mass == 0.0 || !isShared(siteOf(node)) {
    return;
  }
  let site = siteOf(node);
  var sum = vec3f(0.0);
  var lengths = 1e-20;
  for (var k = 0; k < NEIGHBOURHOOD.x * NEIGHBOURHOOD.y * NEIGHBOURHOOD.z; k++) {
    let offset = vec3i(k, k / 3, k / 9) % NEIGHBOURHOOD - ACTIVE;
    let real = unmirrored(site.coordinate + offset).coordinate;
    let slope = nodes[nodeIndex(real, site.field)].slope;
    let weights = vec3f(2 - abs(offset));
    let weighted = select(-slope, slope, real == site.coordinate + offset) * (weights.x * weights.y * weights.z);
    sum += weighted;
    lengths += length(weighted);
  }
  nodes[node].normal = -sum / lengths;
}
