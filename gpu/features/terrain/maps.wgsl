// Hazard maps, updated whenever material has moved by half a cell. The lowest occupied point of each column of the
// grid adds up the column, so the cost follows the material and no two invocations write one cell.
import package::core::clock::{now, whenRegridding};
import package::core::grid::blocks::{nodeCount, nodeIndex, placeOf, siteOf};
import package::core::grid::stencil::STAGGER;
import package::core::transfer::mapped::sums;
import package::features::terrain::bed::groundUnder;
import package::generated::buffers::{maps, settings};
import package::generated::model::{BLOCK_NODES, BLOCK_SHIFT, FIELDS, LEAST_DEPTH};

struct MapCell {
  peakDepth: f32,
  peakSpeed: f32,
  arrivalTime: f32,
}

fn count() -> u32 {
  return whenRegridding(nodeCount());
}

fn hasFlow(coordinate: vec3i, fields: u32) -> bool {
  for (var field = 0u; field < fields; field++) {
    if sums[nodeIndex(coordinate, field)].flowVolume > 0.0 {
      return true;
    }
  }
  return false;
}

// The volume of a column from this point up to its first empty block, and that volume times its speed.
fn columnFrom(lowest: vec3i, field: u32) -> vec2f {
  var column = vec2f(0.0);
  var coordinate = lowest;
  for (var point = nodeIndex(coordinate, field); point >= BLOCK_NODES; point = nodeIndex(coordinate, field)) {
    let held = sums[point];
    if held.flowVolume > 0.0 {
      column += held.flowVolume * vec2f(1.0, length(held.momentum / held.mass));
    }
    coordinate.z++;
  }
  return column;
}

fn run(point: u32) {
  let site = siteOf(point);
  if sums[point].flowVolume <= 0.0 || hasFlow(site.coordinate, site.field) {
    return;
  }
  // On a steep bed, material beside the column reaches well below the bed in it.
  let ground = groundUnder(vec3f(site.coordinate) + STAGGER);
  let bottom = max(site.coordinate.z - i32((ground.gap + 3.0) / ground.normal.z), settings.low.z - 2);
  for (var z = site.coordinate.z - 1; z >= bottom; z--) {
    if hasFlow(vec3i(site.coordinate.xy, z), FIELDS) {
      return;
    }
  }
  var column = vec2f(0.0);
  for (var field = 0u; field < FIELDS; field++) {
    column += columnFrom(site.coordinate, field);
  }
  let place = placeOf(site.coordinate);
  let index = place.x + place.y * (settings.tableSize.x << BLOCK_SHIFT.x);
  var cell = maps[index];
  // Shallower flow does not count as having arrived.
  if column.x >= LEAST_DEPTH {
    cell.peakSpeed = max(cell.peakSpeed, column.y / column.x);
    cell.arrivalTime = select(cell.arrivalTime, now(), cell.peakDepth < LEAST_DEPTH);
  }
  cell.peakDepth = max(cell.peakDepth, column.x);
  maps[index] = cell;
}
