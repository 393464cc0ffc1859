// Particles exchange with the nodes themselves (SGMP paper, Section 2.1).
import package::chosen::basis::weightAt;
import package::grid::blocks::nodeIndex;
import package::grid::nodes::{nodes, velocityOfNode};
import package::grid::stencil::{STENCIL_SIZE, Stencil, armTo, pointIndex, stencilOffset};
import package::tensor::outer;
import package::transfer::cargo::{Cargo, Motion, NodeSum, addToNode};

alias Deposit = NodeSum;

fn addDeposit(sum: Deposit, cargo: Cargo, stencil: Stencil, offset: vec3i) -> Deposit {
  return addToNode(sum, cargo, weightAt(stencil, offset), armTo(stencil, offset));
}

fn depositAtNode(coordinate: vec3i, field: u32) -> NodeSum {
  return package::transfer::deposits::sums[nodeIndex(coordinate, field)];
}

fn motionAtNode(coordinate: vec3i, field: u32) -> Motion {
  return package::transfer::motions::sums[nodeIndex(coordinate, field)];
}

fn velocityAtPoint(point: u32) -> vec3f {
  return nodes[point].velocity;
}

fn projectedAtPoint(point: u32) -> vec3f {
  return nodes[point].projected;
}

fn changeAtPoint(point: u32) -> vec3f {
  return nodes[point].change;
}

fn velocityGradientAt(stencil: Stencil, which: bool) -> mat3x3f {
  var gradient = mat3x3f();
  for (var k = 0; k < STENCIL_SIZE; k++) {
    let offset = stencilOffset(k);
    gradient += outer(velocityOfNode(pointIndex(stencil, offset), which), weightAt(stencil, offset).gradient);
  }
  return gradient;
}
