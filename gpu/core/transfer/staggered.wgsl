// Particles exchange with cell centres, and cell centres with nodes (SGMP paper, Section 2.2).
import package::chosen::basis::weightAt;
import package::core::basis::staggered::throughCentres;
import package::core::geometry::{ACTIVE, Weight, cellHoop, gradientOf};
import package::core::grid::blocks::{CORNERS, cornerNode, cornerOffset, nodeIndex, siteOf};
import package::core::grid::nodes::{NearNode, REMAPPED, strainingVelocity};
import package::core::grid::stencil::{STENCIL_SIZE, Stencil, armTo, pointIndex, stencilOffset};
import package::core::tensor::diagonalMatrix;
import package::generated::buffers::centres;
import package::generated::mapping::{
  Momentum, NodeMomentum, NodeSums, Source, addMomentumToCentre, addMomentumToNode, addSourceToCentre,
  addSourceToNode,
};

struct Centre {
  velocity: vec3f,
  change: vec3f,
  @if(remappedMoves) remapped: vec3f,
  // Of whichever node velocity was last brought to the centres.
  velocityGradient: mat3x3f,
}

// What the scatters add up at each point of a stencil.
alias PointSums = Source;
alias PointMomentum = Momentum;

// Eqs. 21 to 24.
fn addToPoint(sums: PointSums, source: Source, stencil: Stencil, offset: vec3i) -> PointSums {
  let weight = weightAt(stencil, offset);
  var result = addSourceToCentre(sums, source, weight.value, armTo(stencil, offset));
  // A slope here, and another from the centre to its corners, make a curvature.
  @if(faceCorrection) result.loadMoment += source.loadCurvature * diagonalMatrix(weight.gradient);
  return result;
}

fn addMomentumToPoint(sums: PointMomentum, source: Momentum, stencil: Stencil, offset: vec3i) -> PointMomentum {
  return addMomentumToCentre(sums, source, weightAt(stencil, offset).value, armTo(stencil, offset));
}

fn armToCorner(corner: i32) -> vec3f {
  return vec3f(cornerOffset(corner)) - 0.5 * vec3f(ACTIVE);
}

// The basis function of a cell's corner node, which lies at `x`, at the centre of the cell.
fn cornerWeight(corner: i32, x: i32) -> Weight {
  let arm = armToCorner(corner);
  let hoop = cellHoop(f32(x), -2.0 * arm.x) * (2.0 / f32(CORNERS));
  return Weight(1.0 / f32(CORNERS), arm * (4.0 / f32(CORNERS)), hoop, vec3f(0.0));
}

// Eqs. 17 to 20.
fn sumsAtNode(coordinate: vec3i, field: u32) -> NodeSums {
  var total = NodeSums();
  // Most nodes of a block at the surface are empty, which their masses alone show.
  var mass = 0.0;
  for (var corner = 0; corner < CORNERS; corner++) {
    mass += package::core::transfer::mapped::sums[nodeIndex(coordinate - cornerOffset(corner), field)].mass;
  }
  if mass > 0.0 {
    for (var corner = 0; corner < CORNERS; corner++) {
      let cell = package::core::transfer::mapped::sums[nodeIndex(coordinate - cornerOffset(corner), field)];
      total = addSourceToNode(total, cell, cornerWeight(corner, coordinate.x), armToCorner(corner));
    }
  }
  return total;
}

fn momentumAtNode(coordinate: vec3i, field: u32) -> NodeMomentum {
  var total = NodeMomentum();
  for (var corner = 0; corner < CORNERS; corner++) {
    let cell = package::core::transfer::remapped::sums[nodeIndex(coordinate - cornerOffset(corner), field)];
    total = addMomentumToNode(total, cell, cornerWeight(corner, coordinate.x), armToCorner(corner));
  }
  return total;
}

// Eqs. 25 and 26, for the cell whose lowest corner is node `cell`.
fn cellVelocityGradient(cell: u32, which: bool) -> mat3x3f {
  @if(hoops) let x = siteOf(cell).coordinate.x;
  @else let x = 0;
  var gradient = mat3x3f();
  for (var corner = 0; corner < CORNERS; corner++) {
    let weight = cornerWeight(corner, x + cornerOffset(corner).x);
    gradient += gradientOf(strainingVelocity(cornerNode(cell, corner), which), weight);
  }
  return gradient;
}

fn velocityAtPoint(point: u32, which: bool) -> vec3f {
  @if(remappedMoves) if which == REMAPPED {
    return centres[point].remapped;
  }
  return centres[point].velocity;
}

fn changeAtPoint(point: u32) -> vec3f {
  return centres[point].change;
}

// Eqs. 27 and 28.
fn velocityGradientAt(stencil: Stencil, which: bool) -> mat3x3f {
  var gradient = mat3x3f();
  for (var k = 0; k < STENCIL_SIZE; k++) {
    let offset = stencilOffset(k);
    gradient += weightAt(stencil, offset).value * centres[pointIndex(stencil, offset)].velocityGradient;
  }
  return gradient;
}

// For a feature that reads a field of its own from the nodes: how many reach a particle, and each one's weight.
const NEAR_SHAPE = 1 + 2 * ACTIVE;
const NEAR_NODES = NEAR_SHAPE.x * NEAR_SHAPE.y * NEAR_SHAPE.z;

fn nearNode(stencil: Stencil, k: i32) -> NearNode {
  let offset = vec3i(k, k / 3, k / 9) % NEAR_SHAPE;
  let weight = throughCentres(stencil.corner, stencil.position, offset);
  return NearNode(nodeIndex(stencil.corner + offset, stencil.field), weight);
}
