// What does not change during a stage. Kernels work in scaled units, in which a cell is 1 long (see host/units.ts).
import package::generated::materials::Materials;

// The size of each scaled unit in SI, for formulas, which are in SI.
struct Units {
  origin: vec3f,
  length: f32,
  time: f32,
  velocity: f32,
  acceleration: f32,
  stress: f32,
  force: f32,
}

// How terrain/bed.wgsl lays out its points.
struct BedSettings {
  origin: vec2f,
  // Points per cell, and in all, along x and y.
  density: vec2f,
  size: vec2u,
  // Shallower flow does not count as having arrived.
  leastDepth: f32,
}

struct Settings {
  // The node coordinates of the grid's faces.
  low: vec3i,
  particleCount: u32,
  high: vec3i,
  blockCapacity: u32,
  // The node at the first corner of the block table, and the table's size in blocks.
  firstNode: vec3i,
  cfl: f32,
  tableSize: vec3u,
  // Zero where the time step adapts.
  fixedStep: f32,
  gravity: vec3f,
  localDamping: f32,
  // The friction coefficients of the walls.
  lowFriction: vec3f,
  viscousDamping: f32,
  highFriction: vec3f,
  sampleInterval: f32,
  // Less energy than this is round-off.
  energyFloor: f32,
  @align(16) units: Units,
  @if(bed) @align(16) bed: BedSettings,
  @align(16) materials: Materials,
}

@group(0) @binding(0) var<uniform> settings: Settings;
