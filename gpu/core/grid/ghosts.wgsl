// Wide stencils reach ghost nodes behind a wall. A ghost has no motion of its own: behind a fixed or symmetry wall it
// is the mirror image of a real node, and behind a free one it continues the line through the node on the wall
// and the next. What lands on a ghost is folded onto those nodes with the same factors, which conserves energy and
// keeps the method's order up to the wall. A set of walls has one bit for each face.
import package::core::grid::boundaries::{FACES, depthOf, facePosition, inward};
import package::generated::model::{BOUNDARIES, FIXED, FREE, GHOST_LAYERS, SYMMETRY};

// A node that another is tied to: `weight` scales every amount, and `signs` the components of a vector as well.
struct Image {
  coordinate: vec3i,
  weight: f32,
  signs: vec3f,
}

fn isMirror(face: i32) -> bool {
  return BOUNDARIES[face] == SYMMETRY || BOUNDARIES[face] == FIXED;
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
  if BOUNDARIES[face] == FIXED {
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
    if GHOST_LAYERS > 0 && BOUNDARIES[face] == FREE && depthOf(coordinate, face) == -1 {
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

// Goes through the real nodes that a ghost follows from. Each is one cell inside the free walls in `inner`, and on the others.
struct Parent {
  ghost: Image,
  walls: u32,
  inner: u32,
  exists: bool,
}

fn parentImage(parent: Parent) -> Image {
  var image = parent.ghost;
  for (var face = 0; face < FACES; face++) {
    if has(parent.walls, face) {
      image = atDepth(image, face, i32(has(parent.inner, face)));
      image.weight *= extensionWeight(i32(has(parent.inner, face)));
    }
  }
  return image;
}

fn firstParentOf(coordinate: vec3i) -> Parent {
  let image = unmirrored(coordinate);
  var parent = Parent(image, extendedAcross(image.coordinate), 0u, true);
  // A block reaches further behind a wall than any stencil does, and in a thin model, past the far wall's image.
  parent.exists = !isGhost(parentImage(parent).coordinate);
  return parent;
}

fn nextParent(parent: Parent) -> Parent {
  let inner = nextSubset(parent.inner, parent.walls);
  return Parent(parent.ghost, parent.walls, inner, inner != 0u);
}

// The walls behind which a real node has a ghost.
fn wallsWithGhosts(coordinate: vec3i) -> u32 {
  var walls = 0u;
  for (var face = 0; face < FACES; face++) {
    let depth = depthOf(coordinate, face);
    let mirrors = isMirror(face) && depth >= 1 && depth <= GHOST_LAYERS;
    if GHOST_LAYERS > 0 && (mirrors || (BOUNDARIES[face] == FREE && depth >= 0 && depth <= 1)) {
      walls |= 1u << u32(face);
    }
  }
  return walls;
}

// Goes through the ghosts of a real node. This one lies behind all of `walls`, which is 0 after the last.
struct Ghost {
  coordinate: vec3i,
  allWalls: u32,
  walls: u32,
}

fn firstGhostOf(coordinate: vec3i) -> Ghost {
  return firstGhostBehind(coordinate, wallsWithGhosts(coordinate));
}

fn firstGhostBehind(coordinate: vec3i, walls: u32) -> Ghost {
  return Ghost(coordinate, walls, walls & (0u - walls));
}

fn nextGhost(ghost: Ghost) -> Ghost {
  return Ghost(ghost.coordinate, ghost.allWalls, nextSubset(ghost.walls, ghost.allWalls));
}

fn imageOf(ghost: Ghost) -> Image {
  var image = itself(ghost.coordinate);
  for (var face = 0; face < FACES; face++) {
    if isMirror(face) && has(ghost.walls, face) {
      image = mirrored(image, face);
    } else if BOUNDARIES[face] == FREE && has(ghost.walls, face) {
      image = atDepth(image, face, -1);
      image.weight *= extensionWeight(depthOf(ghost.coordinate, face));
    }
  }
  return image;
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
