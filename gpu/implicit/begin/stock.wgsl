// What a node receives at the start of a step.
import package::transfer::cargo::{Motion, addMotion};

struct Stock {
  motion: Motion,
  // Mass times acceleration.
  inertial: vec3f,
  // Gravity and loads as they will be at the end of the step, and the sum of all forces now.
  applied: vec3f,
  unbalanced: vec3f,
  volume: f32,
  // Volume times modulus, shared out by the basis function and by the square of its gradient.
  modulus: f32,
  stiffness: f32,
  @if(erodible) sourceMass: f32,
  @if(grips) gripMass: vec3f,
  @if(grips) gripMomentum: vec3f,
}

alias Sum = Stock;

@group(0) @binding(8) var<storage, read_write> sums: array<Sum>;

// `signs` apply to the components of vectors.
fn addStock(sum: Stock, given: Stock, weight: f32, signs: vec3f, arm: vec3f) -> Stock {
  var motion = given.motion;
  motion.momentum *= signs;
  var result = sum;
  result.motion = addMotion(sum.motion, motion, weight, arm);
  result.inertial += weight * signs * given.inertial;
  result.volume += weight * given.volume;
  result.modulus += weight * given.modulus;
  @if(erodible) result.sourceMass += weight * given.sourceMass;
  @if(grips) result.gripMass += weight * given.gripMass;
  @if(grips) result.gripMomentum += weight * signs * given.gripMomentum;
  return result;
}
