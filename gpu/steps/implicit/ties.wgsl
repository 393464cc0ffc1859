// Without inertia, a node that a few particles barely reach can move without straining any of them, and then nothing
// balances their weight. So each row of three nodes that includes a light one resists bending during a step, in
// proportion to its lightest. Rigid motion and uniform strain do not feel it, and it keeps no force between steps.
import package::core::grid::blocks::nodeIndex;
import package::generated::buffers::{operand, unknowns};
import package::generated::model::DIMENSIONS;
import package::steps::implicit::unknowns::fieldAt;

fn neighbour(node: u32, axis: i32, distance: i32) -> u32 {
  var coordinate = unknowns[node].coordinate;
  coordinate[axis] += distance;
  return nodeIndex(coordinate, fieldAt(node));
}

// What a node's ties resist the operand with.
fn tieForce(node: u32) -> vec3f {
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
