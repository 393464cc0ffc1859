// Wide stencils reach ghost nodes behind a wall. A ghost has no motion of its own: behind a fixed or symmetry wall it
// is the mirror image of a real node, and behind a free one it continues the line through the node on the wall
// and the next. What lands on a ghost is folded onto those nodes with the same factors, which conserves energy and
// keeps the method's order up to the wall. A set of walls has one bit for each face.
import package::generated::model::{GHOST_LAYERS, WALLS};
import package::grid::walls::{FACES, FIXED, FREE, SYMMETRY, depthOf, facePosition, inward};

// A node that another is tied to: `weight` scales every amount, and `signs` the components of a vector as well.
struct Image {
  coordinate: vec3i,
  weight: f32,
  signs: vec3f,
}

fn isMirror(face: i32) -> bool {
  return WALLS[face] >= SYMMETRY;
}

fn has(walls: u32, face: i32) -> bool {
  return (walls & (1u << u32(face))) != 0u;
}

fn atDepth(image: Image, face: i32, depth: i32) -> Image {
  var result = image;
  result.coordinate[face / 2] = facePosition(face) + depth * inward(face);
  return result;
}

fn mirrored(image: Image, face: i32) -> Image {
  var result = atDepth(image, face, -depthOf(image.coordinate, face));
  if WALLS[face] == FIXED {
    result.signs = -image.signs;
  } else {
    result.signs[face / 2] = -image.signs[face / 2];
  }
  return result;
}

fn itself(coordinate: vec3i) -> Image {
  return Image(coordinate, 1.0, vec3f(1.0));
}

// The node in front of the mirrors that this one is the image of, or else the node itself.
fn unmirrored(coordinate: vec3i) -> Image {
  var image = itself(coordinate);
  for (var face = 0; face < FACES; face++) {
    if isMirror(face) && depthOf(coordinate, face) < 0 {
      image = mirrored(image, face);
    }
  }
  return image;
}

// The free walls that a node is a ghost of.
fn extendedAcross(coordinate: vec3i) -> u32 {
  var walls = 0u;
  for (var face = 0; face < FACES; face++) {
    if GHOST_LAYERS > 0 && WALLS[face] == FREE && depthOf(coordinate, face) == -1 {
      walls |= 1u << u32(face);
    }
  }
  return walls;
}

fn isGhost(coordinate: vec3i) -> bool {
  var behind = extendedAcross(coordinate) != 0u;
  for (var face = 0; face < FACES; face++) {
    behind = behind || (isMirror(face) && depthOf(coordinate, face) < 0);
  }
  return behind;
}

// A ghost behind a free wall is twice the node on the wall, less the node one cell in.
fn extensionWeight(depth: i32) -> f32 {
  return select(-1.0, 2.0, depth == 0);
}

// One of the nodes that a ghost behind `walls` is extended from: one cell inside those in `inner`, and on the others.
fn sourceOf(ghost: Image, walls: u32, inner: u32) -> Image {
  var source = ghost;
  for (var face = 0; face < FACES; face++) {
    if has(walls, face) {
      source = atDepth(source, face, i32(has(inner, face)));
      source.weight *= extensionWeight(i32(has(inner, face)));
    }
  }
  return source;
}

// The walls behind which a real node has a ghost.
fn wallsWithGhosts(coordinate: vec3i) -> u32 {
  var walls = 0u;
  for (var face = 0; face < FACES; face++) {
    let depth = depthOf(coordinate, face);
    let mirrors = isMirror(face) && depth >= 1 && depth <= GHOST_LAYERS;
    if GHOST_LAYERS > 0 && (mirrors || (WALLS[face] == FREE && depth >= 0 && depth <= 1)) {
      walls |= 1u << u32(face);
    }
  }
  return walls;
}

// A real node's ghost behind all of these walls.
fn ghostBehind(coordinate: vec3i, walls: u32) -> Image {
  var image = itself(coordinate);
  for (var face = 0; face < FACES; face++) {
    if isMirror(face) && has(walls, face) {
      image = mirrored(image, face);
    } else if WALLS[face] == FREE && has(walls, face) {
      image = atDepth(image, face, -1);
      image.weight *= extensionWeight(depthOf(coordinate, face));
    }
  }
  return image;
}

fn firstSubset(walls: u32) -> u32 {
  return walls & (0u - walls);
}

// The subset of `walls` that comes after `chosen`, without two faces of one axis; 0 after the last.
fn nextSubset(chosen: u32, walls: u32) -> u32 {
  var next = (chosen - walls) & walls;
  while (next & (next >> 1u) & 0x15u) != 0u {
    next = (next - walls) & walls;
  }
  return next;
}

// 0 for each component that a mirror through this node holds still, and 1 for the others.
fn freedomAt(coordinate: vec3i) -> vec3f {
  var freedom = vec3f(1.0);
  for (var face = 0; face < FACES; face++) {
    if isMirror(face) && depthOf(coordinate, face) == 0 {
      freedom *= 0.5 + 0.5 * mirrored(itself(coordinate), face).signs;
    }
  }
  return freedom;
}

// A node on a mirror is its own image, so with its images it holds this many times its own amount.
fn copiesAt(coordinate: vec3i) -> f32 {
  var copies = 1.0;
  for (var face = 0; face < FACES; face++) {
    if isMirror(face) && depthOf(coordinate, face) == 0 {
      copies *= 2.0;
    }
  }
  return copies;
}
