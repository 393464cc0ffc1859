// The node velocities that the particles' momentum amounts to.
import package::chosen::transfer::momentumAtNode;
import package::core::grid::blocks::{nodeCount, siteOf};
import package::core::grid::ghosts::{firstGhostOf, freedomAt, imageOf, isGhost, nextGhost};
import package::core::grid::nodes::emptyNode;
import package::core::tensor::unpack;
import package::generated::buffers::{clock, nodes};
import package::generated::mapping::addNodeMomentum;

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  @if(musl) if nodes[node].mass == 0.0 {
    return;
  }
  // USF keeps the constraints of the step before, unless the nodes have been given to other blocks since.
  @if(usf) if clock.regrid != 0u {
    emptyNode(node);
  }
  let site = siteOf(node);
  if !site.exists || isGhost(site.coordinate) {
    return;
  }
  var total = momentumAtNode(site.coordinate, site.field);
  for (var ghost = firstGhostOf(site.coordinate); ghost.walls != 0u; ghost = nextGhost(ghost)) {
    let image = imageOf(ghost);
    total = addNodeMomentum(total, momentumAtNode(image.coordinate, site.field), image.weight, image.signs);
  }
  if total.mass <= 0.0 {
    emptyNode(node);
    return;
  }
  var remapped = total.momentum * freedomAt(site.coordinate) * (1.0 / total.mass);
  @if(constraints) remapped += unpack(nodes[node].constraint) * (nodes[node].velocity - remapped);
  nodes[node].mass = total.mass;
  nodes[node].remapped = remapped;
}
