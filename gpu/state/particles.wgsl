import package::materials::matter::Matter;
import package::membranes::skin::Skin;
import package::state::settings::settings;
import package::tensor::IDENTITY;

struct Particle {
  // The undeformed position. The displacement is kept apart, so that a small motion is not rounded away.
  origin: vec3f,
  mass: f32,
  displacement: vec3f,
  initialVolume: f32,
  velocity: vec3f,
  body: u32,
  // Nonzero once it has left the grid.
  lost: u32,
  @if(contact) field: u32,
  // Half of its undeformed width.
  @if(radii) radius: f32,
  // How far from the bed it rests.
  @if(bed) clearance: f32,
  // Above zero while it lies still, waiting for the flow around it to be this fast; below zero after that.
  @if(erodible) entrainmentSpeed: f32,
  // The volumetric strain that this step adds to the grid's (see explicit/relax.wgsl).
  @if(relaxation) swelling: f32,
  @if(attachments) firstAttachment: u32,
  @if(attachments) attachmentCount: u32,
  // The half edges of the undeformed box that it stands for.
  @if(domains) halfEdges: mat3x3f,
  @if(affine) velocityGradient: mat3x3f,
  @if(membranes) skin: Skin,
  matter: Matter,
}

// A particle keeps its index through a run.
@group(0) @binding(2) var<storage, read_write> particles: array<Particle>;

fn particleCount() -> u32 {
  return settings.particleCount;
}

fn isPresent(p: u32) -> bool {
  return particles[p].lost == 0u;
}

fn isWaiting(p: u32) -> bool {
  @if(erodible) return particles[p].entrainmentSpeed > 0.0;
  @else return false;
}

fn positionOf(p: u32) -> vec3f {
  return particles[p].origin + particles[p].displacement;
}

fn deformationGradientOf(p: u32) -> mat3x3f {
  return IDENTITY + particles[p].matter.displacementGradient;
}

fn volumeOf(p: u32) -> f32 {
  return particles[p].initialVolume * (1.0 + particles[p].matter.dilation);
}
