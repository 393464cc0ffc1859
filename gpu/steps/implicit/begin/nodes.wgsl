// Finds the active nodes, what is known of their motion, and a first guess at the rest.
import package::chosen::transfer::sumsAtNode;
import package::core::forces::Prescribed;
import package::core::geometry::ACTIVE;
import package::core::grid::blocks::{Site, nodeCount, siteOf};
import package::core::grid::ghosts::{freedomAt, isGhost, wallsWithGhosts};
import package::core::grid::nodes::emptyNode;
import package::core::transfer::source::{Folded, foldedAt};
import package::generated::buffers::{attempt, nodes, norms, operand, unknowns};
import package::generated::hooks::{beginUnknown, prescribeVelocity, receiveAtNode};
import package::generated::implicit::Scalars;
import package::generated::model::{GHOST, SOLVED, SOLVED_GHOST, UNUSED};
import package::generated::structs::Node;
import package::steps::implicit::block::Block;
import package::steps::implicit::unknowns::Unknown;

// A node that holds less than this share of a cell, by volume and by stiffness, is left out.
const FAINTEST = 1e-12;
// A node that holds less than this is tied to its neighbours, by this share of its modulus.
const LIGHT = 0.25;
const TIE = 0.01;

// The squared norm of gravity and the loads.
alias Total = f32;

fn count() -> u32 {
  return nodeCount();
}

fn unknownAt(site: Site, folded: Folded) -> Unknown {
  let sums = folded.sums;
  var unknown = Unknown();
  unknown.coordinate = site.coordinate;
  @if(severalFields) unknown.field = site.field;
  unknown.role = SOLVED;
  unknown.walls = wallsWithGhosts(site.coordinate);
  unknown.mass = sums.mass;
  unknown.signedMass = folded.signedMass;
  unknown.compliance = 1.0 / (attempt.inertia * sums.mass + sums.stiffness + TIE * sums.modulus);
  var freedom = freedomAt(site.coordinate) * vec3f(ACTIVE);
  unknown.unbalanced = sums.unbalanced * freedom;
  @if(dynamic) {
    unknown.velocity = sums.momentum * freedom * (1.0 / sums.mass);
    unknown.acceleration = sums.inertialForce * freedom * (1.0 / sums.mass);
    unknown.trial.displacement = unknown.velocity * attempt.step;
  } @else {
    unknown.slackness = TIE * max(1.0 - sums.section / LIGHT, 0.0);
    unknown.modulus = sums.modulus;
  }
  @if(prescribedVelocities) {
    let given = prescribeVelocity(Prescribed(), sums);
    unknown.trial.displacement = select(unknown.trial.displacement, given.velocity * freedom * attempt.step, given.held);
    unknown.prescribed = freedom * vec3f(given.held);
    freedom -= unknown.prescribed;
  }
  unknown.freedom.displacement = freedom;
  return unknown;
}

fn withScalars(given: Unknown, site: Site) -> Unknown {
  var unknown = given;
  @if(scalars) unknown.scalarCompliance = Scalars(1.0);
  return beginUnknown(unknown, sumsAtNode(site.coordinate, site.field));
}

// A ghost that particles reach.
fn ghostUnknownAt(site: Site) -> Unknown {
  var unknown = Unknown();
  unknown.coordinate = site.coordinate;
  @if(severalFields) unknown.field = site.field;
  unknown.role = SOLVED_GHOST;
  unknown.compliance = 1.0;
  return withScalars(unknown, site);
}

fn accumulate(index: u32, total: ptr<function, Total>) {
  let site = siteOf(index);
  emptyNode(index);
  operand[index] = Block();
  unknowns[index].coordinate = site.coordinate;
  @if(severalFields) unknowns[index].field = site.field;
  unknowns[index].role = select(UNUSED, GHOST, site.exists && isGhost(site.coordinate));
  @if(scalars) if unknowns[index].role == GHOST && sumsAtNode(site.coordinate, site.field).mass > 0.0 {
    unknowns[index] = ghostUnknownAt(site);
  }
  if !site.exists || isGhost(site.coordinate) {
    return;
  }
  let folded = foldedAt(site);
  let sums = folded.sums;
  if sums.mass <= 0.0 || sums.modulus <= 0.0 || sums.section * (1.0 + sums.stiffness / sums.modulus) < FAINTEST {
    return;
  }
  var node = Node();
  node.mass = sums.mass;
  nodes[index] = receiveAtNode(node, site, sums);
  let unknown = withScalars(unknownAt(site, folded), site);
  unknowns[index] = unknown;
  let applied = sums.applied * unknown.freedom.displacement;
  *total += dot(applied, applied * unknown.compliance);
}

fn combine(a: Total, b: Total) -> Total {
  return a + b;
}

fn finish(total: Total) {
  norms.applied = total;
}
