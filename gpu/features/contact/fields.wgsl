// What contact adds to the transfers and to the history.
import package::core::grid::blocks::{Site, siteOf};
import package::core::grid::ghosts::copiesAt;
import package::core::particles::sectionOf;
import package::generated::buffers::nodes;
import package::generated::hooks::isRigid;
import package::generated::mapping::{NodeSums, Source};
import package::generated::model::TRACKED_FIELDS;
import package::generated::structs::{Balance, Node};
import package::steps::explicit::nodeUpdate::dragFactor;

fn mapToGrid(given: Source, p: u32, step: f32) -> Source {
  var source = given;
  source.volume = sectionOf(p);
  return source;
}

fn receiveAtNode(given: Node, site: Site, sums: NodeSums) -> Node {
  var node = given;
  node.volume = sums.volume * copiesAt(site.coordinate);
  return node;
}

fn accountNode(balance: ptr<function, Balance>, node: u32, meanVelocity: vec3f) {
  let impulse = nodes[node].contactImpulse * dragFactor();
  let field = siteOf(node).field;
  if isRigid(field) {
    (*balance).work -= dot(impulse, meanVelocity);
    (*balance).dissipated -= dot(impulse, meanVelocity);
  } else {
    // The viscous force has taken the rest.
    (*balance).dissipated -= dot(nodes[node].contactImpulse, meanVelocity);
  }
  if field < u32(TRACKED_FIELDS) {
    (*balance).contactImpulses[field] += impulse;
  }
}
