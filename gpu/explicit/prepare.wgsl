// Once, before the first stage: the stress of the initial deformation, and each particle's seat on the bed.
import package::explicit::particle::displace;
import package::generated::model::isRigid;
import package::grid::stencil::fieldOf;
import package::materials::matter::{SLOWLY, deform};
import package::state::particles::{particleCount, particles, positionOf};
import package::tensor::{IDENTITY, inverse};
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
  @if(deformation) {
    var matter = particles[p].matter;
    let gradient = matter.displacementGradient;
    matter.displacementGradient = mat3x3f();
    particles[p].matter = deform(matter, particles[p].body, gradient, SLOWLY);
    @if(affine && !movingMesh) particles[p].velocityGradient *= inverse(IDENTITY + gradient);
  }
}
