// How particles move and deform. Explicit and implicit steps do these things in different orders.
import package::chosen::basis::weightAt;
import package::chosen::transfer::{changeAtPoint, velocityAtPoint, velocityGradientAt};
import package::core::geometry::{ACTIVE, inPlane};
import package::core::grid::boundaries::{isInside, wayBackInside};
import package::core::grid::nodes::UPDATED;
import package::core::grid::stencil::{STENCIL_SIZE, Stencil, pointIndex, stencilOffset};
import package::core::particles::positionOf;
import package::generated::buffers::particles;
import package::generated::hooks::{afterMove, afterStrain, beforeStrain};
import package::generated::model::LEFT_GRID;
import package::materials::matter::{Matter, deform};

// The motion of a particle in a step, with its gradient along the axes of the grid.
struct Motion {
  distance: vec3f,
  gradient: mat3x3f,
}

// How far the point at `lever` from the particle's centre moves. Levers are distances on the grid.
fn distanceAt(motion: Motion, lever: vec3f) -> vec3f {
  return motion.distance + motion.gradient * lever;
}

// What the material laws are given: a particle's state, and the gradient of the step's displacement.
struct StrainStep {
  matter: Matter,
  gradient: mat3x3f,
}

// The state that a particle would have after a step. The gradient is with respect to positions at its start.
fn strained(p: u32, gradient: mat3x3f, duration: f32) -> Matter {
  let given = beforeStrain(StrainStep(particles[p].matter, gradient), p, duration);
  return deform(given.matter, particles[p].body, given.gradient, duration);
}

fn applyStrain(p: u32, gradient: mat3x3f, duration: f32) {
  let before = StrainStep(particles[p].matter, gradient);
  particles[p].matter = strained(p, gradient, duration);
  afterStrain(p, before, duration);
}

// SGMP paper, Eqs. 15 and 29.
fn accelerate(p: u32, stencil: Stencil) {
  var change = vec3f(0.0);
  for (var k = 0; k < STENCIL_SIZE; k++) {
    let offset = stencilOffset(k);
    change += weightAt(stencil, offset).value * changeAtPoint(pointIndex(stencil, offset));
  }
  particles[p].velocity += change * vec3f(ACTIVE);
  @if(affine) particles[p].velocityGradient = inPlane(velocityGradientAt(stencil, UPDATED));
}

// One of the grid's two velocities, at a particle.
fn gridVelocityAt(stencil: Stencil, which: bool) -> vec3f {
  var velocity = vec3f(0.0);
  for (var k = 0; k < STENCIL_SIZE; k++) {
    let offset = stencilOffset(k);
    velocity += weightAt(stencil, offset).value * velocityAtPoint(pointIndex(stencil, offset), which);
  }
  return velocity;
}

fn displace(p: u32, distance: vec3f) {
  particles[p].displacement += distance * vec3f(ACTIVE);
  @if(!movingMesh) {
    particles[p].displacement += wayBackInside(positionOf(p));
    afterMove(p);
    if !isInside(positionOf(p)) {
      particles[p].lost = LEFT_GRID;
    }
  }
}

// Particles keep velocities that the grid cannot see, and so never damps. They would stir a settling model, and leave a
// deposit at rest with a speed that weakens its friction. In a flow they are small beside the motion, and are left.
fn blendVelocity(p: u32, gridVelocity: vec3f) {
  let noise = particles[p].velocity - gridVelocity;
  @if(settling) let share = 1.0;
  @else let share = select(0.0, 0.05, dot(noise, noise) > dot(gridVelocity, gridVelocity));
  particles[p].velocity -= share * noise * vec3f(ACTIVE);
}
