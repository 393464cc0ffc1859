// Surface normals for contact, at the nodes that several velocity fields share.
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

// The gradient of the cell-centre volumes (SGMP paper, Eq. 88), averaged over the node and its neighbours with
// weights 1, 2, 1. That equals this difference of the nodes' volumes, and smooths the steps of a curved surface.
fn slopeAt(site: Site) -> vec3f {
  var slope = vec3f(0.0);
  for (var k = 0; k < NEIGHBOURHOOD.x * NEIGHBOURHOOD.y * NEIGHBOURHOOD.z; k++) {
    let offset = vec3i(k, k / 3, k / 9) % NEIGHBOURHOOD - ACTIVE;
    let volume = nodes[nodeIndex(unmirrored(site.coordinate + offset).coordinate, site.field)].volume;
    let weights = 2 - abs(offset);
    slope += vec3f(offset * (weights.x * weights.y * weights.z)) * volume;
  }
  return slope;
}

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  if nodes[node].mass > 0.0 && isShared(siteOf(node)) {
    nodes[node].slope = slopeAt(siteOf(node));
  }
}
