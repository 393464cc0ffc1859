// The residual: the force that each node lacks, if it is to reach its trial values.
import package::core::grid::blocks::nodeCount;
import package::generated::buffers::{attempt, norms, unknowns};
import package::steps::implicit::block::{addScaled, innerProduct, plus, times};
import package::steps::implicit::inertia::inertiaOf;
import package::steps::implicit::ties::tieForce;
import package::steps::implicit::unknowns::{foldedForces, freedomOf, isSolved, squaredNorm};

struct Total {
  worst: vec3i,
  most: f32,
  residual: f32,
  inertial: f32,
  slopes: vec2f,
}

fn count() -> u32 {
  return nodeCount();
}

fn accumulate(node: u32, total: ptr<function, Total>) {
  if !isSolved(node) {
    return;
  }
  let inertia = inertiaOf(node);
  var given = foldedForces(node).felt;
  given.displacement -= attempt.deferred * unknowns[node].unbalanced;
  let residual = addScaled(plus(inertia.force, tieForce(node)), -1.0, given);
  let correction = times(unknowns[node].correction, freedomOf(node));
  let slopes = vec2f(innerProduct(unknowns[node].residual, correction), innerProduct(residual, correction));
  unknowns[node].residual = residual;
  unknowns[node].inertia = inertia.stiffness;
  let size = squaredNorm(node, times(residual, freedomOf(node)));
  let inertial = squaredNorm(node, times(inertia.force, freedomOf(node)));
  *total = combine(*total, Total(unknowns[node].coordinate, size, size, inertial, slopes));
}

fn combine(a: Total, b: Total) -> Total {
  let worst = select(a.worst, b.worst, b.most > a.most);
  return Total(worst, max(a.most, b.most), a.residual + b.residual, a.inertial + b.inertial, a.slopes + b.slopes);
}

fn finish(total: Total) {
  norms.residual = total.residual;
  norms.inertial = total.inertial;
  norms.slopes = total.slopes;
  norms.worst = total.worst;
}
