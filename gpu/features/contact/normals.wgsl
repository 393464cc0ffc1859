// Surface normals, at the nodes that several velocity fields share.
import package::core::geometry::ACTIVE;
import package::core::grid::blocks::{Site, nodeCount, nodeIndex, siteOf};
import package::core::grid::ghosts::unmirrored;
import package::generated::buffers::nodes;
import package::generated::model::FIELDS;

const NEIGHBOURHOOD = 1 + 2 * ACTIVE;

// The sum of the other fields' slopes, and how many of them are present.
fn othersAt(site: Site) -> vec4f {
  var others = vec4f(0.0);
  for (var field = 0u; field < FIELDS; field++) {
    let node = nodeIndex(site.coordinate, field);
    if field != site.field && nodes[node].mass > 0.0 {
      others += vec4f(nodes[node].slope, 1.0);
    }
  }
  return others;
}

fn count() -> u32 {
  return nodeCount();
}

// The mean of the slopes around the node, which smooths the steps of a curved surface, over the mean of their lengths.
fn run(node: u32) {
  if nodes[node].mass == 0.0 {
    return;
  }
  let site = siteOf(node);
  let others = othersAt(site);
  if others.w == 0.0 {
    return;
  }
  let inward = nodes[node].slope - others.xyz;
  var sum = vec3f(0.0);
  var lengths = 1e-20;
  for (var k = 0; k < NEIGHBOURHOOD.x * NEIGHBOURHOOD.y * NEIGHBOURHOOD.z; k++) {
    let offset = vec3i(k, k / 3, k / 9) % NEIGHBOURHOOD - ACTIVE;
    let real = unmirrored(site.coordinate + offset).coordinate;
    let slope = nodes[nodeIndex(real, site.field)].slope;
    let weights = vec3f(2 - abs(offset));
    let weighted = select(-slope, slope, real == site.coordinate + offset) * (weights.x * weights.y * weights.z);
    // The far side of a thin body is not part of this surface.
    if dot(weighted, inward) >= 0.0 {
      sum += weighted;
      lengths += length(weighted);
    }
  }
  nodes[node].normal = -sum / lengths;
}
