// The momentum equation at the nodes (SGMP paper, Eqs. 3 and 34), with damping, prescribed velocities and surfaces.
import package::core::clock::velocityStep;
import package::core::forces::Prescribed;
import package::core::geometry::ACTIVE;
import package::core::grid::blocks::{Site, nodeCount, siteOf};
import package::core::grid::constraints::{bothConstraints, constrainAxes};
import package::core::grid::ghosts::{freedomAt, isGhost};
import package::core::grid::nodes::emptyNode;
import package::core::transfer::source::{Folded, foldedAt};
import package::generated::buffers::{clock, nodes, settings};
import package::generated::hooks::{isRigid, prescribeVelocity, receiveAtNode, stopNode, supportNode};
import package::generated::structs::Node;
import package::steps::explicit::nodeUpdate::{NodeUpdate, dragFactor, externalForceOf, resisted, trialVelocityOf};

// Cundall's local damping, then the viscous force.
fn damped(update: NodeUpdate) -> NodeUpdate {
  let velocity = update.node.velocity;
  let change = update.node.change;
  let drag = settings.viscousDamping * velocityStep();
  let left = (change - settings.localDamping * abs(change) * sign(velocity) - drag * velocity) / dragFactor();
  return resisted(update, left - change);
}

// A drag that fades as 10 / t. Every mode, however slow, is in time damped about critically and then dies as t⁻⁵,
// so a model settles without anyone knowing its periods.
fn settled(update: NodeUpdate) -> NodeUpdate {
  return resisted(update, -update.node.velocity * 10.0 / f32(clock.stageSteps + 10u));
}

fn driven(update: NodeUpdate) -> NodeUpdate {
  let given = prescribeVelocity(Prescribed(), update.folded.sums);
  var result = update;
  result.node.change = select(update.node.change, given.velocity * update.freedom - update.node.velocity, given.held);
  result.node.supplied += update.node.mass * (result.node.change - update.node.change);
  if any(given.held) {
    result.node.constraint = bothConstraints(constrainAxes(vec3f(given.held)), update.node.constraint);
  }
  return result;
}

fn accelerated(node: Node, site: Site, folded: Folded) -> Node {
  let freedom = freedomAt(site.coordinate) * vec3f(ACTIVE);
  let externalForce = externalForceOf(folded.signedMass, folded.sums);
  let change = (folded.sums.internalForce + externalForce) * freedom * (velocityStep() / node.mass);
  var update = NodeUpdate(node, site, folded, freedom, change);
  update.node.change = change;
  update.node.supplied = externalForce * velocityStep();

  @if(settling) update = settled(update);
  update = supportNode(update);
  @if(damping && !settling) update = damped(update);
  @if(prescribedVelocities) update = driven(update);
  update = stopNode(update);

  update.node.velocity = trialVelocityOf(update);
  return update.node;
}

fn count() -> u32 {
  return nodeCount();
}

fn run(index: u32) {
  let site = siteOf(index);
  var folded = Folded();
  if site.exists && !isGhost(site.coordinate) {
    folded = foldedAt(site);
  }
  var node = Node();
  node.mass = folded.sums.mass;
  if node.mass <= 0.0 {
    emptyNode(index);
    return;
  }
  node.velocity = folded.sums.momentum * freedomAt(site.coordinate) * (1.0 / node.mass);
  node = receiveAtNode(node, site, folded.sums);
  if !isRigid(site.field) {
    node = accelerated(node, site, folded);
  }
  nodes[index] = node;
}
