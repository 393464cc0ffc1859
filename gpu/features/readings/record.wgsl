// Completes a new row of the history with what the gauges show and the energy of each body.
import package::core::clock::lastRow;
import package::core::particles::{fieldOf, isPresent, particleCount};
import package::features::readings::gauges::gaugeWeightOf;
import package::generated::buffers::{clock, history, particles};
import package::generated::gauges::{GAUGE_NEEDS_MATERIAL, GAUGE_QUANTITIES, quantityOf};
import package::generated::hooks::isRigid;
import package::generated::model::{GAUGES, TRACKED_BODIES};

struct Total {
  // Kinetic and internal.
  energies: array<vec2f, TRACKED_BODIES>,
  // The weighted sum, and the sum of the weights.
  @if(gauges) sums: array<vec2f, GAUGES>,
}

fn count() -> u32 {
  return select(0u, particleCount(), clock.rows > 0u && history[lastRow()].hasReadings == 0u);
}

fn accumulate(p: u32, total: ptr<function, Total>) {
  if !isPresent(p) {
    return;
  }
  let body = particles[p].body;
  if body < u32(TRACKED_BODIES) && !isRigid(fieldOf(p)) {
    let velocity = particles[p].velocity;
    (*total).energies[body] += particles[p].mass * vec2f(0.5 * dot(velocity, velocity), particles[p].matter.energy);
  }
  @if(gauges) for (var gauge = 0; gauge < GAUGES; gauge++) {
    let share = gaugeWeightOf(p, gauge);
    if share > 0.0 {
      (*total).sums[gauge] += share * vec2f(quantityOf(p, GAUGE_QUANTITIES[gauge]), 1.0);
    }
  }
}

fn combine(a: Total, b: Total) -> Total {
  var sum = a;
  for (var body = 0; body < TRACKED_BODIES; body++) {
    sum.energies[body] += b.energies[body];
  }
  @if(gauges) for (var gauge = 0; gauge < GAUGES; gauge++) {
    sum.sums[gauge] += b.sums[gauge];
  }
  return sum;
}

fn finish(total: Total) {
  let row = lastRow();
  history[row].bodyEnergies = total.energies;
  @if(gauges) for (var gauge = 0; gauge < GAUGES; gauge++) {
    history[row].gauges[gauge] = total.sums[gauge].x / max(total.sums[gauge].y, 1e-30);
    if GAUGE_NEEDS_MATERIAL[gauge] && total.sums[gauge].y == 0.0 && clock.row.emptyGauge == 0u {
      clock.row.emptyGauge = u32(gauge) + 1u;
    }
  }
  history[row].hasReadings = 1u;
}
