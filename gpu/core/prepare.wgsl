// Once, before the first stage: the stress of the initial deformation and pressure.
import package::core::motion::displace;
import package::core::particles::{fieldOf, particleCount};
import package::core::tensor::{IDENTITY, inverse};
import package::generated::buffers::particles;
import package::generated::hooks::{isRigid, prepareParticle};
import package::materials::matter::{SLOWLY, deform};
import package::materials::pressurise::pressurised;

fn count() -> u32 {
  return particleCount();
}

fn run(p: u32) {
  if isRigid(fieldOf(p)) {
    return;
  }
  displace(p, vec3f(0.0));
  if prepareParticle(false, p) {
    return;
  }
  // The host leaves the pressure that it wants in the stress.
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
