// Particles exchange with the nodes themselves (SGMP paper, Section 2.1).
import package::chosen::basis::weightAt;
import package::core::geometry::gradientOf;
import package::core::grid::blocks::nodeIndex;
import package::core::grid::nodes::{NearNode, REMAPPED, strainingVelocity};
import package::core::grid::stencil::{STENCIL_SIZE, Stencil, armTo, pointIndex, stencilOffset};
import package::generated::buffers::nodes;
import package::generated::mapping::{Momentum, NodeMomentum, NodeSums, Source, addMomentumToNode, addSourceToNode};

// What the scatters add up at each point of a stencil.
alias PointSums = NodeSums;
alias PointMomentum = NodeMomentum;

fn addToPoint(sums: PointSums, source: Source, stencil: Stencil, offset: vec3i) -> PointSums {
  return addSourceToNode(sums, source, weightAt(stencil, offset), armTo(stencil, offset));
}

fn addMomentumToPoint(sums: PointMomentum, source: Momentum, stencil: Stencil, offset: vec3i) -> PointMomentum {
  return addMomentumToNode(sums, source, weightAt(stencil, offset), armTo(stencil, offset));
}

fn sumsAtNode(coordinate: vec3i, field: u32) -> NodeSums {
  return package::core::transfer::mapped::sums[nodeIndex(coordinate, field)];
}

fn momentumAtNode(coordinate: vec3i, field: u32) -> NodeMomentum {
  return package::core::transfer::remapped::sums[nodeIndex(coordinate, field)];
}

fn velocityAtPoint(point: u32, which: bool) -> vec3f {
  if which == REMAPPED {
    return nodes[point].remapped;
  }
  return nodes[point].velocity;
}

fn changeAtPoint(point: u32) -> vec3f {
  return nodes[point].change;
}

fn velocityGradientAt(stencil: Stencil, which: bool) -> mat3x3f {
  var gradient = mat3x3f();
  for (var k = 0; k < STENCIL_SIZE; k++) {
    let offset = stencilOffset(k);
    gradient += gradientOf(strainingVelocity(pointIndex(stencil, offset), which), weightAt(stencil, offset));
  }
  return gradient;
}

// For a feature that reads a field of its own from the nodes: how many reach a particle, and each one's weight.
const NEAR_NODES = STENCIL_SIZE;

fn nearNode(stencil: Stencil, k: i32) -> NearNode {
  return NearNode(pointIndex(stencil, stencilOffset(k)), weightAt(stencil, stencilOffset(k)));
}
