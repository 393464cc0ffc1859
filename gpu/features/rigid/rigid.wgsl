// Rigid bodies follow their paths, whatever pushes on them.
import package::core::clock::{now, positionStep};
import package::core::formulas::placeOn;
import package::core::grid::boundaries::isInside;
import package::core::particles::{fieldOf, positionOf};
import package::generated::buffers::{clock, particles, settings};
import package::generated::rigid::{isRigidField, rigidPath};

fn isRigid(field: u32) -> bool {
  return isRigidField(field);
}

fn pathAt(p: u32, time: f32) -> vec3f {
  var place = placeOn(p, vec3f(0.0), vec3f(0.0), time);
  place.position = place.initial;
  return rigidPath(particles[p].body, place) / settings.units.length;
}

// Puts a particle where it is at `time`, with the velocity of the step that follows. Returns how far it moved.
fn followPath(p: u32, time: f32) -> vec3f {
  let displacement = pathAt(p, time);
  var moved = displacement - particles[p].displacement;
  // Before the first step is chosen, and where one step is too short to difference in single precision, a longer span
  // stands in for it.
  let span = max(clock.row.step, max(1e-4 * time, 1e-2));
  particles[p].displacement = displacement;
  @if(!settling) particles[p].velocity = (pathAt(p, time + span) - displacement) / span;
  let outside = u32(!isInside(positionOf(p)));
  if outside < particles[p].lost {
    // It has come back into the grid, and needs blocks.
    moved = vec3f(1.0);
  }
  particles[p].lost = outside;
  return moved;
}

fn beginStage(p: u32) {
  if movesItself(p) {
    followPath(p, now());
  }
}

fn movesItself(p: u32) -> bool {
  return isRigid(fieldOf(p));
}

fn moveParticle(moved: vec3f, p: u32) -> vec3f {
  @if(!settling) if movesItself(p) {
    return followPath(p, now() + positionStep());
  }
  return moved;
}
