// Where a membrane's particles depart from a solid's.
import package::core::tensor::{IDENTITY, outer, pack};
import package::features::membranes::force::membraneForceOn;
import package::features::membranes::membrane::{isClamped, isMembrane};
import package::generated::buffers::particles;
import package::generated::mapping::Source;

// The host leaves the prestress in the stress. It acts along the surface.
fn prepareParticle(stressIsSet: bool, p: u32) -> bool {
  if !isMembrane(p) {
    return stressIsSet;
  }
  let normal = particles[p].surfaceNormal;
  particles[p].matter.stress = pack((IDENTITY - outer(normal, normal)) * particles[p].matter.stress.normal.x);
  particles[p].moved = particles[p].displacement;
  @if(deformation) particles[p].matter.displacementGradient = mat3x3f();
  return true;
}

fn isDormant(p: u32) -> bool {
  return isClamped(p);
}

fn hasLostSurface(p: u32) -> bool {
  return particles[p].detached != 0u;
}

// The force comes from the triangles, in place of the stress.
fn mapToGrid(given: Source, p: u32, step: f32) -> Source {
  var source = given;
  if isMembrane(p) {
    source.membraneForce = membraneForceOn(p);
    source.stressMoment = Source().stressMoment;
  }
  return source;
}

fn movesItself(p: u32) -> bool {
  return isMembrane(p);
}

// move.wgsl has moved it already.
fn moveParticle(moved: vec3f, p: u32) -> vec3f {
  return select(moved, particles[p].moved, isMembrane(p));
}

// The strip along a clamp is a spring on the grid. If it is under a third of a cell wide, it shortens the step.
fn limitStep(signal: f32, p: u32) -> f32 {
  if !isClamped(p) {
    return signal;
  }
  let area = particles[p].surfaceArea;
  return particles[p].matter.waveSpeed * sqrt(max(select(0.0, particles[p].clampedLength / (2.0 * area), area > 0.0), 1.0));
}
