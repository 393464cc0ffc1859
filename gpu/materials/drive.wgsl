// Takes one piece of material along a prescribed path, for plots and tests of the laws.
import package::materials::matter::{Matter, deform};
import package::materials::pressurise::pressurised;

struct Leg {
  gradient: mat3x3f,
  duration: f32,
  // Nonzero where the sides are free: the y and z strains are then found so that they carry no stress.
  freeSides: u32,
  // The state at the start of the leg.
  matter: Matter,
}

@group(0) @binding(13) var<storage, read_write> legs: array<Leg>;

fn after(leg: Leg, lateral: f32) -> Matter {
  let sides = mat3x3f(0.0, 0.0, 0.0, 0.0, lateral, 0.0, 0.0, 0.0, lateral);
  return deform(leg.matter, 0u, leg.gradient + sides, leg.duration);
}

// By bisection, since the stress on the sides grows with their strain but has kinks.
fn lateralStrain(leg: Leg) -> f32 {
  var bracket = vec2f(-2.0, 2.0) * abs(leg.gradient[0].x);
  var turns = 0;
  while turns < 50 {
    let middle = 0.5 * (bracket.x + bracket.y);
    bracket = select(vec2f(middle, bracket.y), vec2f(bracket.x, middle), after(leg, middle).stress.normal.y > 0.0);
    turns++;
  }
  return bracket.x;
}

fn count() -> u32 {
  return 1u;
}

// Each run takes one leg, whose index is kept here.
@group(0) @binding(14) var<storage, read_write> legsDone: u32;

fn run(index: u32) {
  @if(pressures) if legsDone == 0u {
    // As in core/prepare.wgsl.
    let pressure = -legs[0].matter.stress.normal.x;
    legs[0].matter.stress.normal.x = 0.0;
    legs[0].matter = pressurised(legs[0].matter, 0u, pressure);
  }
  let leg = legs[legsDone];
  var lateral = 0.0;
  if leg.freeSides != 0u {
    lateral = lateralStrain(leg);
  }
  legsDone++;
  legs[legsDone].matter = after(leg, lateral);
}
