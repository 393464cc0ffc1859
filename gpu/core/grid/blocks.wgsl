// The sparse grid. Nodes are stored in blocks of 64, and only blocks near material have storage. Each velocity field
// has blocks of its own. A cell centre is stored with the node at its lowest corner.
import package::core::clock::whenRunning;
import package::core::geometry::ACTIVE;
import package::generated::buffers::{blockTable, blocks, clock, settings};
import package::generated::model::{BLOCK_NODES, BLOCK_SHIFT, DIMENSIONS, FIELDS, PERIODIC};

const BLOCK_MASK = (vec3u(1u) << BLOCK_SHIFT) - 1u;
const NODE_SHIFT = vec3u(0u, BLOCK_SHIFT.x, BLOCK_SHIFT.x + BLOCK_SHIFT.y);

struct GridBlock {
  corner: vec3i,
  field: u32,
}

struct Site {
  coordinate: vec3i,
  field: u32,
  // False in the empty block, and in the spare end of the last block of a periodic axis.
  exists: bool,
}

fn nodeCount() -> u32 {
  return whenRunning(clock.blockCount * BLOCK_NODES);
}

// A node's place in the box, counted from `firstNode`.
fn placeOf(coordinate: vec3i) -> vec3u {
  var place = (coordinate - settings.firstNode) * ACTIVE;
  for (var axis = 0; axis < DIMENSIONS; axis++) {
    if PERIODIC[axis] {
      // The remainder is taken of a positive number, since drivers disagree on that of a negative one.
      let period = u32(settings.high[axis] - settings.low[axis]);
      place[axis] = i32((u32(place[axis]) + (0x40000000u / period) * period) % period);
    }
  }
  return vec3u(place);
}

fn blockKey(coordinate: vec3i, field: u32) -> u32 {
  let block = placeOf(coordinate) >> BLOCK_SHIFT;
  let size = settings.tableSize;
  return block.x + block.y * size.x + (block.z + field * size.z) * (size.x * size.y);
}

fn blockWithKey(key: u32) -> GridBlock {
  let size = settings.tableSize;
  let block = vec3u(key, key / size.x, key / (size.x * size.y)) % size;
  return GridBlock(vec3i(block << BLOCK_SHIFT) + settings.firstNode, key / (size.x * size.y * size.z));
}

fn nodeIndex(coordinate: vec3i, field: u32) -> u32 {
  let within = (placeOf(coordinate) & BLOCK_MASK) << NODE_SHIFT;
  return blockTable[blockKey(coordinate, field)] * BLOCK_NODES + (within.x + (within.y + within.z));
}

fn siteOf(node: u32) -> Site {
  let block = blocks[node / BLOCK_NODES];
  let coordinate = (block.corner + vec3i((vec3u(node) >> NODE_SHIFT) & BLOCK_MASK)) * ACTIVE;
  let spare = PERIODIC & (coordinate >= settings.high);
  @if(severalFields) let field = block.field;
  @else let field = 0u;
  return Site(coordinate, field, node >= BLOCK_NODES && !any(spare));
}

// The first coordinate after this one, along `axis`, that lies in another block.
fn nextBlockStart(coordinate: i32, axis: i32) -> i32 {
  let place = placeOf(vec3i(coordinate))[axis];
  var ahead = i32(BLOCK_MASK[axis] + 1u - (place & BLOCK_MASK[axis]));
  if PERIODIC[axis] {
    ahead = min(ahead, settings.high[axis] - settings.low[axis] - i32(place));
  }
  return coordinate + ahead;
}

// The corners of a cell, counted from its lowest.
const CORNERS = 1 << u32(DIMENSIONS);

fn cornerOffset(corner: i32) -> vec3i {
  return (vec3i(corner) >> vec3u(0u, 1u, 2u)) & ACTIVE;
}

// Where the table lists one corner of the cell whose lowest is node `lowest`.
fn cornerEntry(lowest: u32, corner: i32) -> u32 {
  let size = settings.tableSize;
  return size.x * size.y * size.z * FIELDS + lowest * u32(CORNERS) + u32(corner);
}

// Far quicker than `nodeIndex`.
fn cornerNode(lowest: u32, corner: i32) -> u32 {
  if corner == 0 {
    return lowest;
  }
  return blockTable[cornerEntry(lowest, corner)];
}
