// The force of a membrane on one of its particles. It does just the work that the strain of stretch.wgsl takes up.
import package::materials::matter::totalStress;
import package::membranes::skin::{LEAST_AREA, edge, facing, isWhole, triangles, turnBetween};
import package::state::particles::{particles, volumeOf};
import package::tensor::IDENTITY;

// What a corner's stress, turned into the plane of a triangle, gives on a line of it.
fn tractionFrom(corner: u32, normal: vec3f, line: vec3f) -> vec3f {
  let skin = particles[corner].skin;
  let turn = IDENTITY + turnBetween(skin.normal, facing(normal, skin.normal));
  return turn * (totalStress(particles[corner].matter) * (line * turn)) * (volumeOf(corner) / max(skin.area, LEAST_AREA));
}

fn pullOn(p: u32) -> vec3f {
  let skin = particles[p].skin;
  var force = vec3f(0.0);
  if skin.detached != 0u {
    return force;
  }
  for (var i = 0u; i < skin.triangleCount; i++) {
    let corners = triangles[skin.firstTriangle + i];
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
