// The residual: the force that each node lacks, if it is to move by its trial displacement.
import package::grid::blocks::nodeCount;
import package::implicit::control::{attempt, report};
import package::implicit::fringe::fringeForce;
import package::implicit::unknowns::{arrivalOf, foldedForces, isSolved, measureOf, unknowns};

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
  let arrival = arrivalOf(node);
  let pushed = foldedForces(node)[0] - attempt.deferred * unknowns[node].unbalanced;
  let residual = arrival.force + fringeForce(node) - pushed;
  let correction = unknowns[node].correction;
  let slopes = vec2f(dot(unknowns[node].residual, correction), dot(residual, correction));
  unknowns[node].residual = residual;
  unknowns[node].inertia = arrival.stiffness;
  let measure = measureOf(node, residual * unknowns[node].freedom);
  let inertial = measureOf(node, arrival.force * unknowns[node].freedom);
  *total = combine(*total, Total(unknowns[node].coordinate, measure, measure, inertial, slopes));
}

fn combine(a: Total, b: Total) -> Total {
  let worst = select(a.worst, b.worst, b.most > a.most);
  return Total(worst, max(a.most, b.most), a.residual + b.residual, a.inertial + b.inertial, a.slopes + b.slopes);
}

fn finish(total: Total) {
  report.residual = total.residual;
  report.inertial = total.inertial;
  report.slopes = total.slopes;
  report.worst = total.worst;
}
