// Finds the active nodes, what is known of their motion, and a first guess at the rest.
import package::explicit::advanceNodes::GRIP_SHARE;
import package::grid::blocks::{ACTIVE, nodeCount, nodeIndex, siteOf};
import package::grid::ghosts::{firstSubset, freedomAt, ghostBehind, isGhost, nextSubset, wallsWithGhosts};
import package::implicit::begin::stock::{addStock, sums};
import package::implicit::control::{attempt, report};
import package::implicit::unknowns::{GHOST, SOLVED, UNUSED, Unknown, measureOf, operand, unknowns};

// A node that holds less than this share of a cell, by volume and by stiffness, is left out.
const FAINTEST = 1e-12;
// A node that holds less than this is tied to its neighbours, by this share of its modulus.
const LIGHT = 0.25;
const TIE = 0.01;

alias Total = f32;

fn count() -> u32 {
  return nodeCount();
}

fn accumulate(index: u32, total: ptr<function, Total>) {
  let site = siteOf(index);
  operand[index] = vec3f(0.0);
  unknowns[index].coordinate = site.coordinate;
  unknowns[index].role = select(UNUSED, GHOST, site.exists && isGhost(site.coordinate));
  if !site.exists || isGhost(site.coordinate) {
    return;
  }
  var node = Unknown();
  var stock = sums[index];
  node.signedMass = vec3f(stock.motion.mass);
  node.walls = wallsWithGhosts(site.coordinate);
  for (var chosen = firstSubset(node.walls); chosen != 0u; chosen = nextSubset(chosen, node.walls)) {
    let image = ghostBehind(site.coordinate, chosen);
    let ghost = sums[nodeIndex(image.coordinate, 0u)];
    stock = addStock(stock, ghost, image.weight, image.signs, vec3f(0.0));
    stock.applied += image.weight * image.signs * ghost.applied;
    stock.unbalanced += image.weight * image.signs * ghost.unbalanced;
    stock.stiffness += abs(image.weight) * ghost.stiffness;
    node.signedMass += image.weight * image.signs * ghost.motion.mass;
  }
  node.mass = stock.motion.mass;
  if node.mass <= 0.0 || stock.modulus <= 0.0 || stock.volume * (1.0 + stock.stiffness / stock.modulus) < FAINTEST {
    return;
  }

  node.coordinate = site.coordinate;
  node.role = SOLVED;
  node.freedom = freedomAt(site.coordinate) * vec3f(ACTIVE);
  node.compliance = 1.0 / (attempt.inertia * node.mass + stock.stiffness + TIE * stock.modulus);
  node.unbalanced = stock.unbalanced * node.freedom;
  @if(erodible) node.sourceMass = stock.sourceMass;
  @if(newmark) {
    node.velocity = stock.motion.momentum * node.freedom * (1.0 / node.mass);
    node.acceleration = stock.inertial * node.freedom * (1.0 / node.mass);
    node.displacement = node.velocity * attempt.step;
  } @else {
    node.slackness = TIE * max(1.0 - stock.volume / LIGHT, 0.0);
    node.modulus = stock.modulus;
  }
  @if(grips) {
    let held = stock.gripMass > vec3f(GRIP_SHARE * node.mass);
    let velocity = stock.gripMomentum * node.freedom / select(vec3f(1.0), stock.gripMass, held);
    node.displacement = select(node.displacement, velocity * attempt.step, held);
    node.gripped = node.freedom * vec3f(held);
    node.freedom -= node.gripped;
  }
  unknowns[index] = node;
  *total += measureOf(index, stock.applied * node.freedom);
}

fn combine(a: Total, b: Total) -> Total {
  return a + b;
}

fn finish(total: Total) {
  report.applied = total;
}
