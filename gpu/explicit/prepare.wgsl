// Once, before the first stage: the stress of the initial deformation and pressure, and each particle's seat on the bed.
import package::explicit::particle::displace;
import package::generated::model::isRigid;
import package::grid::stencil::fieldOf;
import package::materials::matter::{SLOWLY, deform};
import package::materials::pressurise::pressurised;
import package::membranes::skin::isMembrane;
import package::state::particles::{particleCount, particles, positionOf};
import package::tensor::{IDENTITY, inverse, outer, pack};
import package::terrain::bed::groundUnder;

fn count() -> u32 {
  return particleCount();
}

fn run(p: u32) {
  if isRigid(fieldOf(p)) {
    return;
  }
  displace(p, vec3f(0.0));
  // A particle that starts nearer to the bed than its radius rests there, and is not thrown off.
  @if(bed) particles[p].clearance = min(particles[p].radius, groundUnder(positionOf(p)).gap);
  // The host leaves the pressure that it wants in the stress. In a membrane it acts along the surface.
  @if(membranes) if isMembrane(p) {
    let normal = particles[p].skin.normal;
    particles[p].matter.stress = pack((IDENTITY - outer(normal, normal)) * particles[p].matter.stress.normal.x);
    particles[p].skin.moved = particles[p].displacement;
    @if(deformation) particles[p].matter.displacementGradient = mat3x3f();
    return;
  }
  @if(pressures) let pressure = -particles[p].matter.stress.normal.x;
  @if(pressures) particles[p].matter.stress.normal = vec3f(0.0);
  @if(deformation) {
    var matter = particles[p].matter;
    let gradient = matter.displacementGradient;
    matter.displacementGradient = mat3x3f();
    particles[p].matter = deform(matter, particles[p].body, gradient, SLOWLY);
    @if(affine && !movingMesh) particles[p].velocityGradient *= inverse(IDENTITY + gradient);
  }
  @if(pressures) if pressure != 0.0 {
    particles[p].matter = pressurised(particles[p].matter, particles[p].body, pressure);
  }
}
