// What follows from a particle's fields, which are declared in fields.ts and by each feature.
import package::core::geometry::volumeWeightAt;
import package::core::tensor::{IDENTITY, inverse};
import package::generated::buffers::{clock, particles, settings};
import package::generated::hooks::isDormant;
import package::generated::model::{ABSENT, IN_GRID};

// With any spare slots, which are absent particles.
fn particleCount() -> u32 {
  return settings.particleCount;
}

fn isPresent(p: u32) -> bool {
  return particles[p].lost == IN_GRID;
}

// It is no part of the model now. One that has left the grid is neither present nor absent.
fn isAbsent(p: u32) -> bool {
  @if(absence) return particles[p].lost == ABSENT;
  @else return false;
}

fn slotsInUse() -> u32 {
  @if(births) return clock.slotsInUse;
  @else return particleCount();
}

// Whether it exchanges anything with the grid.
fn isActive(p: u32) -> bool {
  return isPresent(p) && !isDormant(p);
}

// The velocity field that it belongs to.
fn fieldOf(p: u32) -> u32 {
  @if(severalFields) return particles[p].field;
  @else return 0u;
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

// How much room it takes on the grid. For a ring or a shell, that is its section alone.
fn sectionOf(p: u32) -> f32 {
  return volumeOf(p) / volumeWeightAt(positionOf(p));
}

// Turns a present distance into one on the grid. A moving mesh measures distances in the undeformed body.
fn toGrid(p: u32) -> mat3x3f {
  @if(movingMesh) return inverse(deformationGradientOf(p));
  @else return IDENTITY;
}

// The same for a distance in the undeformed body.
fn leverOnGrid(p: u32, offset: vec3f) -> vec3f {
  @if(movingMesh) return offset;
  @else return deformationGradientOf(p) * offset;
}
