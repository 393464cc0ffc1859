// Without inertia, a node that a few particles barely reach can move without straining any of them, and then nothing
// balances their weight. So each row of three nodes that includes a light one resists bending during a step, in
// proportion to its lightest. Rigid motion and uniform strain do not feel it, and it keeps no force between steps.
import package::core::grid::blocks::nodeIndex;
import package::generated::buffers::{operand, unknowns};
import package::generated::implicit::Scalars;
import package::generated::model::DIMENSIONS;
import package::steps::implicit::block::Block;
import package::steps::implicit::unknowns::{fieldAt, isSolved};

fn neighbour(node: u32, axis: i32, distance: i32) -> u32 {
  var coordinate = unknowns[node].coordinate;
  coordinate[axis] += distance;
  return nodeIndex(coordinate, fieldAt(node));
}

// A scalar's ties are stiff, with inertia too. A flux through a surface is not shared out between the outermost nodes
// quite as the material takes it up, and the difference would otherwise bend the field there.
const SCALAR_TIE = 4.0;

// Of the row of three nodes along `axis` that is centred `middle` cells from this one.
fn scalarTieOf(node: u32, axis: i32, middle: i32) -> Scalars {
  var modulus = Scalars(1e30);
  var least = Scalars(1e30);
  var most = Scalars(1e-30);
  for (var i = -1; i <= 1; i++) {
    let other = neighbour(node, axis, middle + i);
    let present = f32(isSolved(other));
    modulus = min(modulus, present * unknowns[other].scalarModulus);
    least = min(least, present * unknowns[other].scalarSupport);
    most = max(most, present * unknowns[other].scalarSupport);
  }
  return SCALAR_TIE * modulus * max(1.0 - 2.0 * least / most, Scalars(0.0));
}

// What a node's ties resist the operand with.
fn tieForce(node: u32) -> Block {
  var force = Block();
  force.displacement = displacementTieForce(node);
  @if(scalars) if any(unknowns[node].scalarsTied > Scalars(0.0)) {
    for (var axis = 0; axis < DIMENSIONS; axis++) {
      for (var middle = -1; middle <= 1; middle++) {
        let centre = operand[neighbour(node, axis, middle)].scalars;
        let ends = array(operand[neighbour(node, axis, middle - 1)].scalars, operand[neighbour(node, axis, middle + 1)].scalars);
        force.scalars += ((ends[0] - centre) + (ends[1] - centre)) * scalarTieOf(node, axis, middle) * select(1.0, -2.0, middle == 0);
      }
    }
  }
  return force;
}

fn displacementTieForce(node: u32) -> vec3f {
  var force = vec3f(0.0);
  @if(!dynamic) if unknowns[node].tied > 0.0 {
    for (var axis = 0; axis < DIMENSIONS; axis++) {
      var row: array<vec3f, 5>;
      for (var i = 0; i < 5; i++) {
        row[i] = operand[neighbour(node, axis, i - 2)].displacement;
      }
      for (var i = 0; i < 3; i++) {
        let bend = (row[i] - row[i + 1]) + (row[i + 2] - row[i + 1]);
        force += bend * (unknowns[node].ties[axis][i] * select(1.0, -2.0, i == 1));
      }
    }
  }
  return force;
}
