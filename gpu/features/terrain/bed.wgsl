// The rigid bed, at any angle to the grid. Each particle that touches it is borne by a spring about as stiff as the
// material, and a dashpot that keeps it from bouncing. So the surface is felt where it is, and not at the nearest node.
import package::core::forces::Surface;
import package::core::particles::positionOf;
import package::generated::buffers::{bed, particles, settings};

// μ(v) = fast + (slow - fast) / (1 + |v| / speed).
struct BedPoint {
  height: f32,
  slow: f32,
  fast: f32,
  speed: f32,
}

// How the bed's points are laid out.
struct BedLayout {
  origin: vec2f,
  // Points per cell, and in all, along x and y.
  density: vec2f,
  size: vec2u,
}

struct Ground {
  normal: vec3f,
  // How far above the bed a position is, along the normal.
  gap: f32,
  nearest: u32,
}

fn groundUnder(position: vec3f) -> Ground {
  let last = vec2f(settings.bed.size - 1u);
  let place = clamp((position.xy - settings.bed.origin) * settings.bed.density, vec2f(0.0), last);
  let cell = min(floor(place), last - 1.0);
  let share = place - cell;
  let row = settings.bed.size.x;
  let first = u32(cell.x) + u32(cell.y) * row;
  let near = vec2f(bed[first].height, bed[first + 1u].height);
  let far = vec2f(bed[first + row].height, bed[first + row + 1u].height);
  let across = near + (far - near) * share.y;
  let slope = vec2f(across.y - across.x, mix(far.x - near.x, far.y - near.y, share.x)) * settings.bed.density;
  let normal = normalize(vec3f(-slope, 1.0));
  let height = across.x + (across.y - across.x) * share.x;
  return Ground(normal, (position.z - height) * normal.z, first + u32(share.x > 0.5) + u32(share.y > 0.5) * row);
}

// The bed as a particle would feel it at `position`.
fn bedNear(p: u32, position: vec3f) -> Surface {
  let ground = groundUnder(position);
  let law = bed[ground.nearest];
  let friction = law.fast + (law.slow - law.fast) * law.speed / (law.speed + length(particles[p].velocity));
  return Surface(ground.normal, ground.gap, friction);
}

// The spring's angular frequency is kept below what an explicit step resolves.
fn frequencyOf(p: u32) -> f32 {
  return 0.7 * particles[p].matter.waveSpeed / max(settings.cfl, 1.0);
}

fn springOf(p: u32) -> f32 {
  return particles[p].mass * frequencyOf(p) * frequencyOf(p);
}

fn dashpotOf(p: u32) -> f32 {
  return particles[p].mass * frequencyOf(p);
}

// A particle that starts nearer to the bed than its radius rests there, and is not thrown off.
fn prepareParticle(stressIsSet: bool, p: u32) -> bool {
  particles[p].clearance = min(particles[p].radius, groundUnder(positionOf(p)).gap);
  return stressIsSet;
}

// A hard landing can overwhelm the spring, but never takes a particle's centre under the bed.
fn afterMove(p: u32) {
  let ground = groundUnder(positionOf(p));
  particles[p].displacement.z += max(-ground.gap, 0.0) / ground.normal.z;
}
