// The state of the run as a whole. It lives on the device, so many steps can run with no word from the host.
import package::generated::buffers::{clock, history};
import package::generated::model::{RUNNING, TIME_BLOCK};
import package::generated::structs::HistoryRow;

// The sum of three parts, so that single precision counts the millionth step in full, and implicit steps can span years.
struct Time {
  // A multiple of `TIME_BLOCK`.
  blocks: f32,
  whole: i32,
  fraction: f32,
}

struct Clock {
  // One of `STATUSES` in clock.ts.
  status: u32,
  steps: u32,
  stageSteps: u32,
  // The step about to be taken is `row.step`.
  previousStep: f32,
  // The length that the next implicit step will try.
  nextStep: f32,
  pauseAt: Time,
  endAt: Time,
  untilSample: f32,
  // Of history, since the start. The buffer is a ring, which the host empties after each batch of steps.
  rows: u32,
  // The furthest that any particle can have moved along an axis since the last regrid.
  travel: f32,
  // The same since the stage began.
  motion: f32,
  regrid: u32,
  // The blocks in use, with the empty block 0, and how many the last regrid asked for.
  blockCount: u32,
  blocksWanted: u32,
  // The same for the slots of the particles' buffer, and for the log of births (see births.wgsl).
  @if(births) slotsInUse: u32,
  @if(births) slotsWanted: u32,
  @if(births) birthCount: u32,
  @if(births) birthsWanted: u32,
  particlesLost: u32,
  @if(absence) particlesExisting: u32,
  // The particle with the most energy for its mass, which is where an instability shows.
  mostEnergetic: u32,
  initialEnergy: f32,
  // The most energy that the model has been given at any time.
  peakEnergy: f32,
  // The row of history that is being filled.
  row: HistoryRow,
}

fn whenRunning(count: u32) -> u32 {
  return select(0u, count, clock.status == RUNNING);
}

fn whenRegridding(count: u32) -> u32 {
  return select(0u, whenRunning(count), clock.regrid != 0u);
}

fn now() -> f32 {
  return clock.row.time.blocks + (f32(clock.row.time.whole) + clock.row.time.fraction);
}

fn timeUntil(moment: Time) -> f32 {
  let time = clock.row.time;
  return ((moment.blocks - time.blocks) + f32(moment.whole - time.whole)) + (moment.fraction - time.fraction);
}

fn later(time: Time, step: f32) -> Time {
  let blocks = floor(step / f32(TIME_BLOCK)) * f32(TIME_BLOCK);
  let fraction = time.fraction + (step - blocks);
  let whole = time.whole + i32(fraction);
  let carry = select(0, TIME_BLOCK, whole >= TIME_BLOCK);
  return Time(time.blocks + blocks + f32(carry), whole - carry, fraction - floor(fraction));
}

// Positions advance by this.
fn positionStep() -> f32 {
  return clock.row.step;
}

// Velocities live at half steps and advance by this, which makes the first a half step (SGMP paper, Eq. 34).
fn velocityStep() -> f32 {
  return 0.5 * (clock.previousStep + clock.row.step);
}

// Where in `history` the latest finished row is.
fn lastRow() -> u32 {
  return (clock.rows - 1u) % arrayLength(&history);
}
