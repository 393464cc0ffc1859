// Particles exchange with cell centres, and cell centres with nodes (SGMP paper, Section 2.2).
import package::chosen::basis::weightAt;
import package::grid::blocks::{ACTIVE, CORNERS, cornerNode, cornerOffset, nodeIndex};
import package::grid::nodes::velocityOfNode;
import package::grid::stencil::{STENCIL_SIZE, Stencil, Weight, armTo, pointIndex, stencilOffset};
import package::tensor::outer;
import package::transfer::cargo::{Cargo, Motion, NodeSum, addAmounts, addMotion, addToNode};

struct Centre {
  velocity: vec3f,
  change: vec3f,
  @if(membranes) projected: vec3f,
  // Of whichever node velocity was last brought to the centres.
  velocityGradient: mat3x3f,
}

@group(0) @binding(9) var<storage, read_write> centres: array<Centre>;

alias Deposit = Cargo;

// Eqs. 21 to 24.
fn addDeposit(sum: Deposit, cargo: Cargo, stencil: Stencil, offset: vec3i) -> Deposit {
  let weight = weightAt(stencil, offset).value;
  var result = sum;
  result.amounts = addAmounts(sum.amounts, cargo.amounts, weight, armTo(stencil, offset));
  result.stress.normal += weight * cargo.stress.normal;
  result.stress.shear += weight * cargo.stress.shear;
  @if(attachments) result.dipole += weight * cargo.dipole;
  return result;
}

fn armToCorner(corner: i32) -> vec3f {
  return vec3f(cornerOffset(corner)) - 0.5 * vec3f(ACTIVE);
}

// A corner node's basis function at the centre of the cell.
fn cornerWeight(corner: i32) -> Weight {
  return Weight(1.0 / f32(CORNERS), armToCorner(corner) * (4.0 / f32(CORNERS)));
}

fn depositAtNode(coordinate: vec3i, field: u32) -> NodeSum {
  var sum = NodeSum();
  // Most nodes of a block at the surface are empty, which their masses alone show.
  var mass = 0.0;
  for (var corner = 0; corner < CORNERS; corner++) {
    mass += package::transfer::deposits::sums[nodeIndex(coordinate - cornerOffset(corner), field)].amounts.motion.mass;
  }
  if mass > 0.0 {
    for (var corner = 0; corner < CORNERS; corner++) {
      let cell = package::transfer::deposits::sums[nodeIndex(coordinate - cornerOffset(corner), field)];
      sum = addToNode(sum, cell, cornerWeight(corner), armToCorner(corner));
    }
  }
  return sum;
}

fn motionAtNode(coordinate: vec3i, field: u32) -> Motion {
  var sum = Motion();
  for (var corner = 0; corner < CORNERS; corner++) {
    let cell = package::transfer::motions::sums[nodeIndex(coordinate - cornerOffset(corner), field)];
    sum = addMotion(sum, cell, cornerWeight(corner).value, armToCorner(corner));
  }
  return sum;
}

// Eqs. 25 and 26, for the cell whose lowest corner is node `cell`.
fn cellVelocityGradient(cell: u32, which: bool) -> mat3x3f {
  var gradient = mat3x3f();
  for (var corner = 0; corner < CORNERS; corner++) {
    gradient += outer(velocityOfNode(cornerNode(cell, corner), which), cornerWeight(corner).gradient);
  }
  return gradient;
}

fn velocityAtPoint(point: u32) -> vec3f {
  return centres[point].velocity;
}

fn projectedAtPoint(point: u32) -> vec3f {
  return centres[point].projected;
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
