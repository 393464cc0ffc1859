// The particles of an implicit step. They keep their places on the grid until it ends.
import package::chosen::basis::weightAt;
import package::core::forces::{PointLoad, forceOnNode};
import package::core::geometry::{ACTIVE, Weight, gradientOf, inSpace};
import package::core::grid::stencil::{STENCIL_SIZE, Stencil, pointIndex, stencilOffset};
import package::core::motion::Motion;
import package::generated::buffers::operand;
import package::generated::implicit::{ScalarGradients, Scalars};
import package::generated::model::{SCALARS, SURFACES};
import package::steps::implicit::block::Block;
import package::steps::implicit::surfaces::ContactPoint;

// The scalar unknowns at a particle, with their gradients; or what does work on those: sources and fluxes.
struct ScalarField {
  values: Scalars,
  gradients: ScalarGradients,
}

// A field of blocks, at a particle.
struct Trial {
  motion: Motion,
  @if(scalars) scalars: ScalarField,
}

// What a particle gives the nodes in return.
struct Response {
  load: PointLoad,
  @if(scalars) scalars: ScalarField,
}

struct Point {
  trial: Trial,
  response: Response,
  // One bit for each surface that acts on it.
  @if(surfaces) touching: u32,
  @if(surfaces) contacts: array<ContactPoint, SURFACES>,
}

// What a particle keeps from one implicit step to the next.
struct Carried {
  acceleration: vec3f,
  surfaceForces: array<vec3f, SURFACES>,
}

fn operandAt(stencil: Stencil) -> Trial {
  var sum = Trial();
  for (var k = 0; k < STENCIL_SIZE; k++) {
    let offset = stencilOffset(k);
    let weight = weightAt(stencil, offset);
    let block = operand[pointIndex(stencil, offset)];
    sum.motion.distance += weight.value * block.displacement;
    sum.motion.gradient += gradientOf(block.displacement, weight);
    @if(scalars) for (var i = 0; i < SCALARS; i++) {
      sum.scalars.values[i] += weight.value * block.scalars[i];
      sum.scalars.gradients[i] += weight.gradient * block.scalars[i];
    }
  }
  sum.motion = Motion(sum.motion.distance * vec3f(ACTIVE), inSpace(sum.motion.gradient));
  return sum;
}

fn responseAtNode(response: Response, weight: Weight) -> Block {
  var block: Block;
  block.displacement = forceOnNode(response.load, weight);
  @if(scalars) block.scalars = response.scalars.values * weight.value + weight.gradient * response.scalars.gradients;
  return block;
}
