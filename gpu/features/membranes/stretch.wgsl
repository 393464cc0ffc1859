// Each particle of a membrane takes the mean strain of its triangles, and turns with their mean normal.
import package::core::clock::{positionStep, whenRunning};
import package::core::particles::{isAbsent, particleCount};
import package::core::tensor::{IDENTITY, Symmetric, outer, pack, unpack};
import package::features::membranes::membrane::{
  Corners, LEAST_AREA, edge, facing, isMembrane, isRuptured, isWhole, turnBetween, turned,
};
import package::features::membranes::planeStress::inPlaneStress;
import package::generated::buffers::{particles, triangles};
import package::materials::matter::SLOWLY;

// Sums over a particle's triangles.
struct Fan {
  // The gradient of the move along the surface, times the area before it.
  gradient: mat3x3f,
  areaBefore: f32,
  area: f32,
  normal: vec3f,
}

// A triangle that seems to turn by over 90 degrees in a time step has been squeezed inside out. At the start it has turned.
fn withTriangle(fan: Fan, p: u32, corners: Corners, starting: bool) -> Fan {
  let own = particles[p].surfaceNormal;
  let moves = array(particles[corners.first].moved - particles[p].moved, particles[corners.second].moved - particles[p].moved);
  let edges = array(edge(p, corners.first) - moves[0], edge(p, corners.second) - moves[1]);
  let before = 0.5 * cross(edges[0], edges[1]);
  let after = 0.5 * cross(edges[0] + moves[0], edges[1] + moves[1]);
  let areas = vec2f(length(before), length(after));
  if min(areas.x, areas.y) < LEAST_AREA {
    return fan;
  }
  let normal = before / areas.x;
  let gradient = (outer(moves[0], cross(edges[1], normal)) + outer(moves[1], cross(normal, edges[0]))) * (0.5 / areas.x);
  let turnedNormal = select(facing(after / areas.y, normal), after / areas.y, starting);
  // With the turn taken out first, a rigid one of any size leaves no strain.
  let back = turnBetween(turnedNormal, normal);
  // It lies in the plane but for round-off, which would build up a shear across the thickness that no move relieves.
  let plane = IDENTITY - outer(normal, normal);
  let along = plane * (gradient + back + back * gradient) * plane;
  let side = select(1.0, -1.0, dot(normal, own) < 0.0);
  return Fan(
    fan.gradient + turned(along, turnBetween(side * normal, own)) * areas.x,
    fan.areaBefore + areas.x,
    fan.area + areas.y,
    fan.normal + side * turnedNormal,
  );
}

fn stretch(p: u32, duration: f32) {
  let own = particles[p].surfaceNormal;
  if !isMembrane(p) || particles[p].detached != 0u {
    return;
  }
  var fan = Fan();
  for (var i = 0u; i < particles[p].triangleCount; i++) {
    let corners = triangles[particles[p].firstTriangle + i];
    if isWhole(corners) {
      fan = withTriangle(fan, p, corners, duration == SLOWLY);
    }
  }
  particles[p].surfaceArea = fan.area;
  if dot(fan.normal, fan.normal) > 1e-6 {
    let along = fan.gradient * (1.0 / fan.areaBefore);
    let stretched = inPlaneStress(particles[p].matter, particles[p].body, along, own, duration);
    // Gan, Chen and Montgomery-Smith, Eqs. 8 and 22. Tensors are in the global axes, so they turn with the frame.
    let normal = normalize(fan.normal);
    let turn = turnBetween(own, normal);
    var matter = stretched.matter;
    matter.stress = pack(turned(unpack(matter.stress), turn));
    @if(deformation) matter.displacementGradient += turn + turn * matter.displacementGradient;
    particles[p].matter = matter;
    particles[p].surfaceNormal = normal;
    particles[p].thickness *= 1.0 + stretched.thickening;
  }
  if isRuptured(p) || fan.area == 0.0 {
    particles[p].matter.stress = Symmetric();
    particles[p].matter.viscousPressure = 0.0;
  }
}

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn run(p: u32) {
  if !isAbsent(p) {
    stretch(p, positionStep());
  }
}
