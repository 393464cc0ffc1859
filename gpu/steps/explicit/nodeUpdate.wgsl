import package::core::clock::velocityStep;
import package::core::grid::blocks::Site;
import package::core::transfer::source::Folded;
import package::generated::buffers::settings;
import package::generated::mapping::NodeSums;
import package::generated::structs::Node;

// A node on its way through the momentum equation. Damping, surfaces and grips each change its velocity in turn.
struct NodeUpdate {
  node: Node,
  site: Site,
  folded: Folded,
  // 1 for each component that may move.
  freedom: vec3f,
  // The change of velocity that the forces alone would give.
  unrestrained: vec3f,
}

// The velocity that the node would end the step with, if nothing more acted on it.
fn trialVelocityOf(update: NodeUpdate) -> vec3f {
  return update.node.velocity + update.node.change;
}

// Adds a change of velocity whose work is lost to the model.
fn resisted(update: NodeUpdate, change: vec3f) -> NodeUpdate {
  var result = update;
  result.node.change += change;
  result.node.resisted += update.node.mass * change;
  return result;
}

// The force of gravity and loads on a node, from its sums with the ghosts' signs or without them.
fn externalForceOf(mass: vec3f, sums: NodeSums) -> vec3f {
  @if(pointForces) return mass * settings.gravity + sums.load;
  @else return mass * settings.gravity;
}

// How many times greater an impulse must be, to change a node's velocity against the viscous force too. That force is taken
// at the middle of the step; or later where it would otherwise turn the motion round.
fn dragFactor() -> f32 {
  @if(damping && !settling) {
    let drag = settings.viscousDamping * velocityStep();
    return max(1.0 + 0.5 * drag, drag);
  }
  @else return 1.0;
}
