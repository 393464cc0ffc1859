// The bed, and the walls that let go. Each bears a particle on a spring, and holds it by another that slips at
// Coulomb's limit. Within a step a surface is a plane, so the force is a simple function of the particle's move.
import package::generated::implicit::SURFACE_FACES;
import package::generated::model::WALLS;
import package::grid::walls::{FREE, clearanceOf, inward};
import package::implicit::control::attempt;
import package::implicit::points::{carried, chartOf};
import package::implicit::stress::stiffnessOf;
import package::state::particles::{particles, positionOf};
import package::state::settings::settings;
import package::tensor::{IDENTITY, outer};
import package::terrain::bed::{bedFrequency, bedFriction, groundUnder};

// In `SURFACE_FACES`, after the six faces of the grid.
const BED = 6;
// In place of a friction coefficient: it cannot slip.
const TIED = -1.0;

struct Touch {
  normal: vec3f,
  // The normal force if the particle stays where it is. Below zero it stands for a gap.
  bearing: f32,
  // From the particle's centre to where the force acts.
  lever: vec3f,
  normalStiffness: f32,
  // The friction that it starts with.
  shear: vec3f,
  shearStiffness: f32,
  friction: f32,
}

struct Reaction {
  force: vec3f,
  // Minus the slope of the force against the move.
  stiffness: mat3x3f,
  acts: bool,
}

// A wall yields as much as a quarter of a cell of the material would.
const WALL_STIFFNESS = 4.0;

fn wallTouch(p: u32, face: i32, before: vec3f) -> Touch {
  var touch: Touch;
  touch.normal[face / 2] = f32(inward(face));
  let clearance = clearanceOf(positionOf(p), face);
  let radius = particles[p].radius;
  touch.lever = chartOf(p) * touch.normal * -min(clearance, radius);
  touch.normalStiffness = WALL_STIFFNESS * stiffnessOf(p) / (2.0 * radius);
  touch.shearStiffness = 0.25 * touch.normalStiffness;
  touch.bearing = dot(before, touch.normal);
  // A particle that is pressed on the wall is flattened, so only one that is not can have a gap.
  if touch.bearing <= 0.0 && clearance > 1.02 * radius {
    touch.bearing = touch.normalStiffness * (radius - clearance);
  }
  touch.friction = select(settings.lowFriction, settings.highFriction, face % 2 == 1)[face / 2];
  return touch;
}

// The spring and the dashpot are those of terrain/bed.wgsl, so the two solvers rest at the same depth.
fn bedTouch(p: u32) -> Touch {
  let ahead = particles[p].velocity * attempt.step;
  let here = groundUnder(positionOf(p));
  let there = groundUnder(positionOf(p) + ahead);
  let gap = there.gap - dot(ahead, there.normal);
  let rests = here.gap <= particles[p].clearance + 1e-4;
  let spring = particles[p].mass * bedFrequency(p) * bedFrequency(p);
  @if(newmark) let dashpot = select(0.0, particles[p].mass * bedFrequency(p) / attempt.step, rests);
  @else let dashpot = 0.0;
  var touch: Touch;
  touch.normal = there.normal;
  touch.bearing = spring * (particles[p].clearance - gap) + dashpot * (here.gap - gap);
  touch.normalStiffness = spring + dashpot;
  touch.shearStiffness = 4.0 * spring;
  @if(settling) touch.friction = select(0.0, TIED, rests);
  @else touch.friction = bedFriction(p, there);
  return touch;
}

fn touchOf(p: u32, surface: i32) -> Touch {
  let face = SURFACE_FACES[surface];
  let before = carried[p].surfaceForces[surface];
  // A wall of another stage is always out of reach.
  var touch = Touch();
  touch.bearing = -1.0;
  if face == BED {
    @if(bed) touch = bedTouch(p);
  } else if WALLS[face % BED] == FREE {
    touch = wallTouch(p, face % BED, before);
  }
  touch.shear = before - touch.normal * dot(before, touch.normal);
  return touch;
}

fn reactionTo(touch: Touch, distance: vec3f) -> Reaction {
  let normal = touch.normal;
  let rise = dot(distance, normal);
  let bearing = touch.bearing - touch.normalStiffness * rise;
  let shear = touch.shear - touch.shearStiffness * (distance - rise * normal);
  let across = IDENTITY - outer(normal, normal);
  var reaction = Reaction();
  if bearing >= 0.0 {
    reaction = Reaction(bearing * normal, outer(normal, normal) * touch.normalStiffness, true);
  }
  let limit = touch.friction * bearing;
  if touch.friction == TIED || (bearing >= 0.0 && touch.friction > 0.0 && length(shear) <= limit) {
    return Reaction(reaction.force + shear, reaction.stiffness + across * touch.shearStiffness, true);
  }
  if bearing >= 0.0 && touch.friction > 0.0 {
    let direction = normalize(shear);
    reaction.force += limit * direction;
    // The limit follows the normal force, which is what makes the tangent unsymmetric.
    reaction.stiffness += outer(direction, normal) * (touch.friction * touch.normalStiffness);
    reaction.stiffness += (across - outer(direction, direction)) * (touch.shearStiffness * limit / length(shear));
  }
  return reaction;
}
