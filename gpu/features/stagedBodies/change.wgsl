// Adds and removes bodies as a stage begins, and enters their energy in the balance.
import package::core::particles::{fieldOf, isAbsent, isPresent, slotsInUse};
import package::generated::buffers::{clock, particles};
import package::generated::hooks::isRigid;
import package::generated::model::{ABSENT, BODY_IS_PRESENT, IN_GRID};

struct Total {
  energy: f32,
}

// Spare slots are not looked at.
fn count() -> u32 {
  return slotsInUse();
}

fn accumulate(p: u32, total: ptr<function, Total>) {
  let isWanted = BODY_IS_PRESENT[particles[p].body];
  // A particle that has left the grid has been counted as lost, and stays so. A rigid one may come back, and has no energy.
  let leaves = !isWanted && (isPresent(p) || isRigid(fieldOf(p)));
  let arrives = isWanted && isAbsent(p);
  if !leaves && !arrives {
    return;
  }
  particles[p].lost = select(ABSENT, IN_GRID, arrives);
  @if(!dynamic) if arrives {
    particles[p].velocity = vec3f(0.0);
    @if(affine) particles[p].velocityGradient = mat3x3f();
  }
  if !isRigid(fieldOf(p)) {
    let velocity = particles[p].velocity;
    let energy = particles[p].mass * (0.5 * dot(velocity, velocity) + particles[p].matter.energy);
    (*total).energy += select(-energy, energy, arrives);
  }
}

fn combine(a: Total, b: Total) -> Total {
  return Total(a.energy + b.energy);
}

fn finish(total: Total) {
  clock.row.added += total.energy;
  // The balance and the test of stability go on as if the run had begun with this much more.
  clock.initialEnergy += total.energy;
}
