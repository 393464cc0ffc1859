// The state of the run as a whole. It lives on the device, so many steps can run with no word from the host.
import package::generated::model::{GAUGES, TRACKED_BODIES, TRACKED_FIELDS};

const RUNNING = 0u;
const PAUSED = 1u;
const FINISHED = 2u;
const UNSTABLE = 3u;
// The grid needs more blocks than there is room for.
const FULL = 4u;

// In two parts, so that single precision still counts the millionth step in full.
struct Time {
  whole: i32,
  fraction: f32,
}

// One row of the history.
struct Ledger {
  time: Time,
  step: f32,
  kinetic: f32,
  internal: f32,
  // Stress and velocity are half a step apart. This much of the internal energy comes from that alone.
  lead: f32,
  // Carried off by particles that left the grid.
  lost: f32,
  work: f32,
  dissipated: f32,
  momentum: vec3f,
  // The impulses on the material since the last row, and the time over which they acted.
  duration: f32,
  wallImpulses: array<vec3f, 6>,
  contactImpulses: array<vec3f, TRACKED_FIELDS>,
  // What implicit steps have taken since the last row, and the largest residual that they have left.
  @if(iterates) newtonIterations: u32,
  @if(iterates) linearIterations: u32,
  @if(iterates) cuts: u32,
  @if(iterates) residual: f32,
  // Filled in by readings/record.wgsl.
  @if(readings) bodyEnergies: array<vec2f, TRACKED_BODIES>,
  @if(gauges) gauges: array<f32, GAUGES>,
}

struct Clock {
  status: u32,
  steps: u32,
  stageSteps: u32,
  // The step about to be taken is `ledger.step`.
  previousStep: f32,
  // The length that the next implicit step will try.
  @if(iterates) nextStep: f32,
  pauseAt: Time,
  endAt: Time,
  untilSample: f32,
  // Of history, since the start. The buffer is a ring, which the host empties after each batch of steps.
  rows: u32,
  rowsCompleted: u32,
  // The furthest that any particle can have moved along an axis since the last regrid.
  travel: f32,
  // The same since the stage began.
  motion: f32,
  regrid: u32,
  // The blocks in use, with the empty block 0, and how many the last regrid asked for.
  blockCount: u32,
  blocksWanted: u32,
  particlesLost: u32,
  // The particle with the most energy for its mass, which is where an instability shows.
  hottest: u32,
  initialEnergy: f32,
  // The most energy that the model has been given at any time.
  peakEnergy: f32,
  ledger: Ledger,
}

@group(0) @binding(1) var<storage, read_write> clock: Clock;

fn whenRunning(count: u32) -> u32 {
  return select(0u, count, clock.status == RUNNING);
}

fn whenRegridding(count: u32) -> u32 {
  return select(0u, whenRunning(count), clock.regrid != 0u);
}

fn now() -> f32 {
  return f32(clock.ledger.time.whole) + clock.ledger.time.fraction;
}

fn timeUntil(moment: Time) -> f32 {
  return f32(moment.whole - clock.ledger.time.whole) + (moment.fraction - clock.ledger.time.fraction);
}

// Positions advance by this.
fn positionStep() -> f32 {
  return clock.ledger.step;
}

// Velocities live at half steps and advance by this, which makes the first a half step (SGMP paper, Eq. 34).
fn velocityStep() -> f32 {
  return 0.5 * (clock.previousStep + clock.ledger.step);
}
