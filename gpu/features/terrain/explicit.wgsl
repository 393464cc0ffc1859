// In an explicit step, the bed's springs act through the nodes. Friction acts there too, within the limit that the springs
// set, so material can come to a dead stop.
import package::core::clock::velocityStep;
import package::core::forces::stuckShare;
import package::core::grid::constraints::constrainAcross;
import package::core::particles::{fieldOf, positionOf};
import package::features::terrain::bed::{bedNear, dashpotOf, springOf};
import package::generated::buffers::particles;
import package::generated::hooks::isRigid;
import package::generated::mapping::Source;
import package::generated::model::PRECISION;
import package::steps::explicit::nodeUpdate::{NodeUpdate, resisted, trialVelocityOf};

// While a model settles, the bed holds it fast.
const HOLDING = 1e3;

fn mapToGrid(given: Source, p: u32, step: f32) -> Source {
  var source = given;
  if isRigid(fieldOf(p)) {
    return source;
  }
  // The initial volume counts on the maps, so that spray does not swell them.
  source.flowVolume = particles[p].initialVolume;
  let ground = bedNear(p, positionOf(p));
  let depth = particles[p].clearance - ground.gap;
  // A particle may start at exactly its clearance, and round-off must not decide whether it touches.
  if depth > PRECISION {
    let force = springOf(p) * depth;
    source.bedForce = force * ground.normal;
    @if(settling) source.bedFriction = force * HOLDING;
    @else source.bedFriction = force * ground.friction;
    source.bedDamping = dashpotOf(p);
  }
  return source;
}

fn supportNode(update: NodeUpdate) -> NodeUpdate {
  let sums = update.folded.sums;
  let force = length(sums.bedForce);
  if force <= 1e-30 {
    return update;
  }
  let normal = sums.bedForce / force;
  let trial = trialVelocityOf(update);
  let rising = dot(trial, normal);
  let duration = velocityStep();
  let lift = max(force - sums.bedDamping * rising, 0.0) * duration / (sums.mass + sums.bedDamping * duration);
  let slip = trial - rising * normal;
  let share = stuckShare(slip, lift * (sums.bedFriction / force));
  var result = resisted(update, (lift * normal - slip * share) * update.freedom);
  if share == 1.0 {
    result.node.constraint = constrainAcross(normal);
  }
  return result;
}
