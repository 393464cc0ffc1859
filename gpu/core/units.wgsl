// Kernels work in scaled units, in which a cell is 1 long (see host/units.ts). Formulas are in SI, and need their sizes.
struct Units {
  origin: vec3f,
  length: f32,
  time: f32,
  velocity: f32,
  acceleration: f32,
  stress: f32,
  force: f32,
}
