// The momentum equation at the nodes (SGMP paper, Eqs. 3 and 34), with damping, prescribed velocities and walls.
import package::chosen::transfer::depositAtNode;
import package::generated::model::isRigid;
import package::grid::blocks::{ACTIVE, Site, nodeCount, siteOf};
import package::grid::ghosts::{Image, copiesAt, firstSubset, freedomAt, ghostBehind, isGhost, itself, nextSubset, wallsWithGhosts};
import package::grid::nodes::{Node, nodes};
import package::grid::walls::{bookToWalls, intoFreeWalls};
import package::state::clock::{clock, positionStep, velocityStep};
import package::state::settings::settings;
import package::transfer::cargo::{Amounts, addAmounts};

struct Total {
  work: f32,
  dissipated: f32,
  wallImpulses: array<vec3f, 6>,
}

// A node together with its ghosts.
struct Folded {
  amounts: Amounts,
  internalForce: vec3f,
  externalForce: vec3f,
  // What the particles see of it, for the force on the walls: the mass with each ghost's signs, the force without.
  signedMass: vec3f,
  plainForce: vec3f,
}

fn addNode(folded: Folded, image: Image, field: u32) -> Folded {
  let deposit = depositAtNode(image.coordinate, field);
  let factors = image.weight * image.signs;
  var amounts = deposit.amounts;
  var externalForce = amounts.motion.mass * settings.gravity;
  @if(loads) externalForce += amounts.load;
  amounts.motion.momentum *= image.signs;
  @if(grips) amounts.gripMomentum *= image.signs;
  return Folded(
    addAmounts(folded.amounts, amounts, image.weight, vec3f(0.0)),
    folded.internalForce + deposit.internalForce * factors,
    folded.externalForce + externalForce * factors,
    folded.signedMass + amounts.motion.mass * factors,
    folded.plainForce + (deposit.internalForce + externalForce) * image.weight,
  );
}

fn fold(site: Site) -> Folded {
  var folded = addNode(Folded(), itself(site.coordinate), site.field);
  let walls = wallsWithGhosts(site.coordinate);
  for (var chosen = firstSubset(walls); chosen != 0u; chosen = nextSubset(chosen, walls)) {
    folded = addNode(folded, ghostBehind(site.coordinate, chosen), site.field);
  }
  return folded;
}

// Cundall's local damping, then a viscous force taken at the middle of the step.
fn damped(velocity: vec3f, change: vec3f) -> vec3f {
  let drag = settings.viscousDamping * velocityStep();
  return (change - settings.localDamping * abs(change) * sign(velocity) - drag * velocity) / (1.0 + 0.5 * drag);
}

// A grip holds the nodes where it has about half of the mass or more, which puts its edge where the user drew it.
const GRIP_SHARE = 0.45;

// The change of a node's velocity, which starts the step at `before`.
fn changeOf(site: Site, folded: Folded, before: vec3f, total: ptr<function, Total>) -> vec3f {
  let mass = folded.amounts.motion.mass;
  let freedom = freedomAt(site.coordinate) * vec3f(ACTIVE);
  let free = (folded.internalForce + folded.externalForce) * freedom * (velocityStep() / mass);
  var slowed = free;
  @if(damping) slowed = damped(before, free);
  var gripped = slowed;
  @if(grips) {
    let held = folded.amounts.gripMass > vec3f(GRIP_SHARE * mass);
    let prescribed = folded.amounts.gripMomentum * freedom / select(vec3f(1.0), folded.amounts.gripMass, held);
    gripped = select(slowed, prescribed - before, held);
  }
  var change = gripped;
  @if(freeWalls) if folded.amounts.touch > 0.0 {
    change -= intoFreeWalls(site.coordinate, before + gripped);
  }

  let meanVelocity = before + 0.5 * change;
  (*total).work += dot(folded.externalForce * velocityStep() + mass * (gripped - slowed), meanVelocity);
  (*total).dissipated -= mass * dot((slowed - free) + (change - gripped), meanVelocity);
  let reaction = folded.signedMass * free - folded.plainForce * velocityStep() + mass * (change - gripped);
  bookToWalls(&(*total).wallImpulses, site.coordinate, reaction);
  return change;
}

fn count() -> u32 {
  return nodeCount();
}

fn accumulate(node: u32, total: ptr<function, Total>) {
  nodes[node] = Node();
  let site = siteOf(node);
  if !site.exists || isGhost(site.coordinate) {
    return;
  }
  let folded = fold(site);
  let mass = folded.amounts.motion.mass;
  if mass <= 0.0 {
    return;
  }
  var velocity = folded.amounts.motion.momentum * freedomAt(site.coordinate) * (1.0 / mass);
  if !isRigid(site.field) {
    let change = changeOf(site, folded, velocity, total);
    nodes[node].change = change;
    velocity += change;
  }
  nodes[node].velocity = velocity;
  nodes[node].mass = mass;
  @if(usl && !staggered) {
    // A node with hardly any mass is flung about, and USL would strain its particles with that (SGMP paper, Eq. 70).
    // The strain takes only as much of the change as the time step can resolve.
    let crossed = clock.signal * positionStep();
    nodes[node].excess = max(1.0 - 2.0 * mass / (crossed * crossed * folded.amounts.stiffness + 1e-30), 0.0);
  }
  @if(contact) nodes[node].volume = folded.amounts.volume * copiesAt(site.coordinate);
}

fn combine(a: Total, b: Total) -> Total {
  var sum = Total(a.work + b.work, a.dissipated + b.dissipated, a.wallImpulses);
  for (var face = 0; face < 6; face++) {
    sum.wallImpulses[face] += b.wallImpulses[face];
  }
  return sum;
}

fn finish(total: Total) {
  clock.ledger.work += total.work;
  clock.ledger.dissipated += total.dissipated;
  clock.ledger.duration += velocityStep();
  for (var face = 0; face < 6; face++) {
    clock.ledger.wallImpulses[face] += total.wallImpulses[face];
  }
}
