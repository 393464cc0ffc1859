// The parts of a seeded particle all keep its list of attachments, and each works out what falls to it.
import package::core::forces::Attachment;
import package::core::geometry::girthAt;
import package::generated::buffers::particles;
import package::generated::model::{DIMENSIONS, IS_POINT_LOAD};

// No load has this number, so it gives nothing.
const NO_LOAD = 0xffffffffu;

fn placeAttachment(given: Attachment, p: u32) -> Attachment {
  let extent = particles[p].partExtent;
  let centre = particles[p].partCentre;
  if all(extent == vec3f(1.0)) {
    return given;
  }
  // Where the load acts, in the coordinates of `partCentre`; and the way from the seeded particle's centre to this one's.
  var local = vec3f(0.0);
  var shift = vec3f(0.0);
  for (var axis = 0; axis < DIMENSIONS; axis++) {
    let half = particles[p].halfEdges[axis] / extent[axis];
    local[axis] = dot(given.offset, half) / dot(half, half);
    shift += half * centre[axis];
  }
  var placed = given;
  let across = abs(local) > vec3f(0.5);
  if IS_POINT_LOAD[given.load] {
    // A point on the border of two parts belongs to the lower.
    let inside = clamp(local, vec3f(-0.9999), vec3f(1.0));
    placed.load = select(NO_LOAD, given.load, all(inside > centre - extent) && all(inside <= centre + extent));
    placed.offset -= shift;
  } else if any(across) {
    // A face. It belongs to the parts that reach it.
    let reaches = dot(vec3f(across), centre * sign(local) + extent) > 0.9999;
    let depth = dot(vec3f(across), extent);
    placed.load = select(NO_LOAD, given.load, reaches);
    placed.offset *= depth;
    placed.vector *= f32(reaches) * extent.x * extent.y * extent.z / depth;
    // The face of a ring may now lie at another radius.
    let x = particles[p].origin.x;
    placed.vector *= girthAt(x + placed.offset.x, 0.0) / max(girthAt(x - shift.x + given.offset.x, 0.0), 1e-30);
  } else {
    // A listed force, or a grip, which has no vector.
    placed.vector *= particles[p].partShare;
  }
  return placed;
}
