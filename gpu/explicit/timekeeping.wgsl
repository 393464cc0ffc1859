// What happens between steps: the books are kept, the run is judged, and the next step is chosen.
import package::explicit::census::{BROKEN, Census};
import package::generated::model::TRACKED_FIELDS;
import package::grid::stencil::SLACK;
import package::state::clock::{FINISHED, Ledger, PAUSED, UNSTABLE, clock, timeUntil};
import package::state::settings::settings;

@group(0) @binding(10) var<storage, read_write> history: array<Ledger>;

// Times this close, as a share of a step, count as equal.
const NEARLY = 1e-3;

fn book(census: Census) {
  clock.ledger.kinetic = census.kinetic;
  clock.ledger.internal = census.internal;
  clock.ledger.lost = census.lost;
  clock.ledger.momentum = census.momentum;
  clock.particlesLost = census.particlesLost;
  clock.hottest = census.hottest;
  clock.peakEnergy = max(clock.peakEnergy, abs(clock.initialEnergy + clock.ledger.work));
}

// A stable run never holds twice the energy that it was given. In the first steps under a new load it can seem to,
// since stress is half a step ahead of velocity.
fn isUnstable(census: Census) -> bool {
  let allowed = select(2.0, 100.0, clock.stageSteps < 20u) * clock.peakEnergy + settings.energyFloor;
  let held = census.kinetic + census.internal + census.lost;
  // The unit of speed is the fastest signal at the start.
  return census.heat >= BROKEN || !(held <= allowed) || !(census.signal < 1e6);
}

fn chooseStep(signal: f32) {
  // Once every particle has left there is no signal, and nothing to wait for.
  let step = select(settings.cfl / max(signal, 1e-9), settings.fixedStep, settings.fixedStep > 0.0);
  @if(settling) let left = 2.0 * step;
  @else let left = timeUntil(clock.endAt);
  if left > 0.0 {
    clock.ledger.step = select(step, left, left < step * (1.0 + NEARLY));
  }
}

@if(iterates)
fn keepIterations(ledger: Ledger) {
  clock.ledger.newtonIterations = ledger.newtonIterations;
  clock.ledger.linearIterations = ledger.linearIterations;
  clock.ledger.cuts = ledger.cuts;
  clock.ledger.residual = ledger.residual;
}

fn sample() {
  @if(!settling) {
    history[clock.rows % arrayLength(&history)] = clock.ledger;
    clock.rows++;
    @if(iterates) keepIterations(Ledger());
  }
  clock.untilSample = settings.sampleInterval;
  clock.ledger.duration = 0.0;
  clock.ledger.wallImpulses = array<vec3f, 6>();
  clock.ledger.contactImpulses = array<vec3f, TRACKED_FIELDS>();
}

fn startClock(census: Census) {
  // The books open at time zero, after any settling.
  let opening = clock.rows == 0u;
  if opening {
    let settled = clock.ledger;
    clock.ledger = Ledger();
    @if(iterates) keepIterations(settled);
    clock.initialEnergy = census.kinetic + census.internal + census.lost;
  }
  clock.regrid = 1u;
  book(census);
  chooseStep(census.signal);
  if opening {
    sample();
  }
}

// Returns whether the stage has ended.
fn passTime(step: f32) -> bool {
  if timeUntil(clock.endAt) <= step {
    clock.ledger.time = clock.endAt;
    return true;
  }
  let fraction = clock.ledger.time.fraction + step;
  clock.ledger.time.whole += i32(fraction);
  clock.ledger.time.fraction = fraction - floor(fraction);
  return false;
}

fn advanceClock(census: Census) {
  let step = clock.ledger.step;
  @if(settling) let last = false;
  @else let last = passTime(step);
  clock.steps++;
  clock.stageSteps++;
  // An implicit step leaves stress and velocity at the same time.
  @if(!implicitStage) clock.previousStep = step;
  clock.motion += census.travel;
  // In USF it is the stress that lags, by about as much as it has just gained.
  @if(implicitStage) clock.ledger.lead = 0.0;
  @elif(usf) clock.ledger.lead = -0.5 * (census.internal - clock.ledger.internal);
  @else clock.ledger.lead = 0.5 * (census.internal - clock.ledger.internal);
  @if(!movingMesh) clock.travel += census.travel;
  // The margin covers the rounding of positions.
  clock.regrid = u32(clock.travel > 0.9 * SLACK);
  book(census);

  if isUnstable(census) {
    clock.status = UNSTABLE;
  } else if last {
    clock.status = FINISHED;
  } else if timeUntil(clock.pauseAt) <= NEARLY * step {
    @if(!settling) clock.status = PAUSED;
  }
  clock.untilSample -= step;
  if clock.untilSample <= 0.0 || last || clock.status == UNSTABLE {
    sample();
  }
  @if(!implicitStage) chooseStep(census.signal);
}
