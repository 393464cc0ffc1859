// What the grid's velocities do to a particle in an explicit step.
import package::chosen::transfer::velocityGradientAt;
import package::core::clock::positionStep;
import package::core::geometry::{ACTIVE, inPlane, inSpace};
import package::core::grid::stencil::Stencil;
import package::core::motion::{applyStrain, blendVelocity, displace, gridVelocityAt};
import package::core::particles::toGrid;
import package::core::tensor::{IDENTITY, inverse};
import package::generated::buffers::particles;

// Updates the stress for a step of the motion that the grid's velocity `which` describes.
fn strain(p: u32, stencil: Stencil, which: bool, duration: f32) {
  var gradient = inSpace(velocityGradientAt(stencil, which)) * duration;
  // The material needs the gradient with respect to positions at the start of the step.
  @if(movingMesh) gradient *= toGrid(p);
  @elif(usf) gradient *= inverse(IDENTITY - gradient);
  applyStrain(p, gradient, duration);
}

// SGMP paper, Eqs. 16 and 31. Returns how far the particle moved.
fn advect(p: u32, stencil: Stencil, which: bool) -> vec3f {
  let velocity = gridVelocityAt(stencil, which);
  let distance = velocity * positionStep() * vec3f(ACTIVE);
  displace(p, distance);
  @if(settling || velocityBlend) blendVelocity(p, velocity);
  @if(affine && !movingMesh) {
    // The same differences of velocity now span new distances.
    let gradient = inPlane(particles[p].velocityGradient);
    particles[p].velocityGradient = gradient * inverse(IDENTITY + gradient * positionStep());
  }
  return distance;
}
