// In an explicit step, a wall that lets go stops the nodes on it and behind it, once a particle of theirs touches it.
import package::core::clock::velocityStep;
import package::core::forces::stuckShare;
import package::core::grid::blocks::siteOf;
import package::core::grid::boundaries::FACES;
import package::core::grid::constraints::{bothConstraints, constrainAxes};
import package::core::particles::positionOf;
import package::features::walls::wall::{addToWalls, letsGo, mirrorReaction, touches, wallNear};
import package::generated::buffers::{nodes, particles};
import package::generated::mapping::Source;
import package::generated::structs::Balance;
import package::steps::explicit::nodeUpdate::{NodeUpdate, dragFactor, externalForceOf, resisted, trialVelocityOf};

fn mapToGrid(given: Source, p: u32, step: f32) -> Source {
  var source = given;
  for (var face = 0; face < FACES; face++) {
    let passes = wallNear(positionOf(p) + particles[p].velocity * step, face).gap < 0.0;
    if letsGo(face) && (touches(p, wallNear(positionOf(p), face)) || passes) {
      source.touchingMass = particles[p].mass;
    }
  }
  return source;
}

// Keeps a node from running into the walls, with the friction that goes with that.
fn stopped(update: NodeUpdate) -> NodeUpdate {
  var change = vec3f(0.0);
  var held = vec3f(0.0);
  for (var face = 0; face < FACES; face++) {
    let wall = wallNear(vec3f(update.site.coordinate), face);
    var slip = trialVelocityOf(update) + change;
    let closing = -dot(slip, wall.normal);
    if letsGo(face) && wall.gap <= 0.0 && closing > 0.0 {
      change[face / 2] -= slip[face / 2];
      held[face / 2] = 1.0;
      slip[face / 2] = 0.0;
      let share = stuckShare(slip, wall.friction * closing);
      change -= slip * share;
      held = max(held, vec3f(f32(share == 1.0)));
    }
  }
  var result = resisted(update, change);
  result.node.constraint = bothConstraints(constrainAxes(held), update.node.constraint);
  result.node.wallImpulse += update.node.mass * change * dragFactor();
  return result;
}

fn stopNode(given: NodeUpdate) -> NodeUpdate {
  var update = given;
  let unsigned = given.folded.unsigned;
  let force = unsigned.internalForce + externalForceOf(vec3f(unsigned.mass), unsigned);
  update.node.wallImpulse = mirrorReaction(given.folded.signedMass, given.unrestrained, force * velocityStep());
  @if(freeWalls) if given.folded.sums.touchingMass > 0.0 {
    update = stopped(update);
  }
  return update;
}

fn accountNode(balance: ptr<function, Balance>, node: u32, meanVelocity: vec3f) {
  addToWalls(balance, siteOf(node).coordinate, nodes[node].wallImpulse);
}
