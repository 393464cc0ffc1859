// The node velocities that the particles' momentum amounts to.
import package::chosen::transfer::motionAtNode;
import package::grid::blocks::{nodeCount, siteOf};
import package::grid::ghosts::{firstSubset, freedomAt, ghostBehind, isGhost, nextSubset, wallsWithGhosts};
import package::grid::nodes::{emptyNode, nodes};
import package::state::clock::clock;
import package::tensor::unpack;

fn count() -> u32 {
  return nodeCount();
}

fn run(node: u32) {
  @if(musl) if nodes[node].mass == 0.0 {
    return;
  }
  // USF keeps the holds of the step before, unless the nodes have been given to other blocks since.
  @if(usf) if clock.regrid != 0u {
    emptyNode(node);
  }
  let site = siteOf(node);
  if !site.exists || isGhost(site.coordinate) {
    return;
  }
  var motion = motionAtNode(site.coordinate, site.field);
  let walls = wallsWithGhosts(site.coordinate);
  for (var chosen = firstSubset(walls); chosen != 0u; chosen = nextSubset(chosen, walls)) {
    let image = ghostBehind(site.coordinate, chosen);
    let ghost = motionAtNode(image.coordinate, site.field);
    motion.mass += image.weight * ghost.mass;
    motion.momentum += image.weight * ghost.momentum * image.signs;
  }
  if motion.mass <= 0.0 {
    emptyNode(node);
    return;
  }
  var projected = motion.momentum * freedomAt(site.coordinate) * (1.0 / motion.mass);
  @if(holds) projected += unpack(nodes[node].hold) * (nodes[node].velocity - projected);
  nodes[node].mass = motion.mass;
  nodes[node].projected = projected;
}
