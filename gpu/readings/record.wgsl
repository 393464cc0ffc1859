// Completes a new row of the history with what the gauges show and the energy of each body.
import package::explicit::timekeeping::history;
import package::generated::model::{GAUGES, GAUGE_QUANTITIES, TRACKED_BODIES, isRigid};
import package::grid::stencil::fieldOf;
import package::readings::gauges::{quantityOf, shareOf};
import package::state::clock::clock;
import package::state::particles::{isPresent, particleCount, particles};

struct Total {
  // Kinetic and internal.
  energies: array<vec2f, TRACKED_BODIES>,
  // The weighted sum, and the sum of the weights.
  @if(gauges) sums: array<vec2f, GAUGES>,
}

fn count() -> u32 {
  return select(0u, particleCount(), clock.rowsCompleted < clock.rows);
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
    let share = shareOf(p, gauge);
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
  let row = (clock.rows - 1u) % arrayLength(&history);
  history[row].bodyEnergies = total.energies;
  @if(gauges) for (var gauge = 0; gauge < GAUGES; gauge++) {
    history[row].gauges[gauge] = total.sums[gauge].x / max(total.sums[gauge].y, 1e-30);
  }
  clock.rowsCompleted = clock.rows;
}
