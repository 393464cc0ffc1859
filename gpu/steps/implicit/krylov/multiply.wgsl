// The particles' part of the stiffness matrix times the operand.
import package::core::grid::stencil::stencilOf;
import package::core::particles::{isActive, particleCount};
import package::steps::implicit::block::Block;
import package::steps::implicit::contribution::{ResponseContribution, addResponse};
import package::steps::implicit::control::whenIterating;
import package::steps::implicit::points::{Response, operandAt};
import package::steps::implicit::tangents::resistanceTo;

alias Contribution = ResponseContribution;

fn count() -> u32 {
  return whenIterating(particleCount());
}

fn contributionOf(p: u32) -> Contribution {
  let stencil = stencilOf(p);
  if !isActive(p) {
    return Contribution(stencil, Response());
  }
  return Contribution(stencil, resistanceTo(p, operandAt(stencil)));
}

fn addShare(sum: Block, contribution: Contribution, offset: vec3i) -> Block {
  return addResponse(sum, contribution, offset);
}
