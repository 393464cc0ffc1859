// The force of a membrane on one of its particles. It does just the work that the strain of stretch.wgsl takes up.
import package::core::particles::volumeOf;
import package::core::tensor::IDENTITY;
import package::features::membranes::membrane::{LEAST_AREA, edge, facing, isWhole, turnBetween};
import package::generated::buffers::{particles, triangles};
import package::materials::matter::totalStress;

// What a corner's stress, turned into the plane of a triangle, gives on a line of it.
fn tractionFrom(corner: u32, normal: vec3f, line: vec3f) -> vec3f {
  let own = particles[corner].surfaceNormal;
  let turn = IDENTITY + turnBetween(own, facing(normal, own));
  let thickness = volumeOf(corner) / max(particles[corner].surfaceArea, LEAST_AREA);
  return turn * (totalStress(particles[corner].matter) * (line * turn)) * thickness;
}

fn membraneForceOn(p: u32) -> vec3f {
  var force = vec3f(0.0);
  if particles[p].detached != 0u {
    return force;
  }
  for (var i = 0u; i < particles[p].triangleCount; i++) {
    let corners = triangles[particles[p].firstTriangle + i];
    let edges = array(edge(p, corners.first), edge(p, corners.second));
    let area = 0.5 * cross(edges[0], edges[1]);
    if isWhole(corners) && length(area) >= LEAST_AREA {
      let normal = normalize(area);
      let line = 0.5 * cross(edges[1] - edges[0], normal);
      let own = tractionFrom(p, normal, line);
      force += own + tractionFrom(corners.first, normal, line) + tractionFrom(corners.second, normal, line);
    }
  }
  return force;
}
