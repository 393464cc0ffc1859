// What happens between steps: the history is recorded, stability is judged, and the next step is chosen.
import package::core::clock::{later, timeUntil};
import package::core::grid::stencil::SLACK;
import package::core::particles::particleCount;
import package::core::statistics::{BROKEN, Statistics};
import package::generated::buffers::{clock, history, settings};
import package::generated::model::{FINISHED, PAUSED, UNSTABLE};
import package::generated::structs::{clearCounters, clearImpulses, clearTotals};

// Times this close, as a share of a step, count as equal.
const NEARLY = 1e-3;

fn recordStatistics(total: Statistics) {
  clock.row.kinetic = total.kinetic;
  clock.row.internal = total.internal;
  clock.row.lost = total.lost;
  clock.row.momentum = total.momentum;
  clock.particlesLost = total.particlesLost;
  @if(absence) clock.particlesExisting = particleCount() - total.particlesAbsent;
  clock.mostEnergetic = total.mostEnergetic;
  clock.peakEnergy = max(clock.peakEnergy, abs(clock.initialEnergy + clock.row.work));
}

// A stable run never holds twice the energy that it was given. In the first steps under a new load it can seem to,
// since stress is half a step ahead of velocity.
fn isUnstable(total: Statistics) -> bool {
  let allowed = select(2.0, 100.0, clock.stageSteps < 20u) * clock.peakEnergy + settings.energyFloor;
  let held = total.kinetic + total.internal + total.lost;
  // The unit of speed is the fastest signal at the start.
  return total.specificEnergy >= BROKEN || !(held <= allowed) || !(total.signal < 1e6);
}

fn chooseStep(signal: f32) {
  // Once every particle has left there is no signal, and nothing to wait for.
  let step = select(settings.cfl / max(signal, 1e-9), settings.fixedStep, settings.fixedStep > 0.0);
  @if(settling) let left = 2.0 * step;
  @else let left = timeUntil(clock.endAt);
  if left > 0.0 {
    clock.row.step = select(step, left, left < step * (1.0 + NEARLY));
  }
}

fn finishRow() {
  @if(!settling) {
    history[clock.rows % arrayLength(&history)] = clock.row;
    clock.rows++;
    clearCounters();
  }
  clock.untilSample = settings.sampleInterval;
  clearImpulses();
}

fn startClock(total: Statistics) {
  // The history begins at time zero, after any settling. It keeps the count of the iterations that settling took.
  let opening = clock.rows == 0u;
  if opening {
    clearTotals();
    clearImpulses();
    clock.row.lead = 0.0;
    clock.initialEnergy = total.kinetic + total.internal + total.lost;
  }
  clock.regrid = 1u;
  recordStatistics(total);
  chooseStep(total.signal);
  if opening {
    finishRow();
  }
}

// Returns whether the stage has ended.
fn passTime(step: f32) -> bool {
  if timeUntil(clock.endAt) <= step {
    clock.row.time = clock.endAt;
    return true;
  }
  clock.row.time = later(clock.row.time, step);
  return false;
}

fn advanceClock(total: Statistics) {
  let step = clock.row.step;
  @if(settling) let last = false;
  @else let last = passTime(step);
  clock.steps++;
  clock.stageSteps++;
  // An implicit step leaves stress and velocity at the same time.
  @if(!implicitStage) clock.previousStep = step;
  clock.motion += total.travel;
  clock.row.work += total.work;
  // In USF it is the stress that lags, by about as much as it has just gained.
  @if(implicitStage) clock.row.lead = 0.0;
  @elif(usf) clock.row.lead = -0.5 * (total.internal - clock.row.internal - total.work);
  @else clock.row.lead = 0.5 * (total.internal - clock.row.internal - total.work);
  @if(!movingMesh) clock.travel += total.travel;
  // The margin covers the rounding of positions.
  clock.regrid = u32(clock.travel > 0.9 * SLACK);
  recordStatistics(total);

  if isUnstable(total) {
    clock.status = UNSTABLE;
  } else if last {
    clock.status = FINISHED;
  } else if timeUntil(clock.pauseAt) <= NEARLY * step {
    @if(!settling) clock.status = PAUSED;
  }
  clock.untilSample -= step;
  if clock.untilSample <= 0.0 || last || clock.status == UNSTABLE {
    finishRow();
  }
  @if(!implicitStage) chooseStep(total.signal);
}
