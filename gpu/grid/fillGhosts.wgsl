// Gives each ghost node the motion that follows from the real nodes.
import package::grid::blocks::{nodeCount, nodeIndex, siteOf};
import package::grid::ghosts::{extendedAcross, isGhost, nextSubset, sourceOf, unmirrored};
import package::grid::nodes::{Node, nodes};

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  let site = siteOf(node);
  if !site.exists || !isGhost(site.coordinate) {
    return;
  }
  let image = unmirrored(site.coordinate);
  let walls = extendedAcross(image.coordinate);
  var ghost = Node();
  var inner = 0u;
  loop {
    let source = sourceOf(image, walls, inner);
    // A block reaches further behind a wall than any stencil does, and in a thin model, past the far wall's image.
    if isGhost(source.coordinate) {
      return;
    }
    let real = nodes[nodeIndex(source.coordinate, site.field)];
    let factors = source.weight * source.signs;
    ghost.mass += real.mass;
    ghost.velocity += real.velocity * factors;
    ghost.change += real.change * factors;
    ghost.projected += real.projected * factors;
    @if(lightNodes) ghost.excess = max(ghost.excess, real.excess);
    inner = nextSubset(inner, walls);
    if inner == 0u {
      break;
    }
  }
  nodes[node] = ghost;
}
