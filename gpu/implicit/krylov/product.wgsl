import package::implicit::fringe::fringeForce;
import package::implicit::unknowns::{foldedForces, operand, unknowns};

// The whole matrix times the operand, at one node, once the particles have given their part.
fn productAt(node: u32) -> vec3f {
  return (foldedForces(node)[0] + unknowns[node].inertia * operand[node] + fringeForce(node)) * unknowns[node].freedom;
}
