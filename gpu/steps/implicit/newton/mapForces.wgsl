// Gives the grid the forces of the trial values.
import package::core::clock::whenRunning;
import package::core::grid::stencil::stencilOf;
import package::core::particles::{isActive, particleCount};
import package::generated::buffers::points;
import package::steps::implicit::block::Block;
import package::steps::implicit::contribution::{ResponseContribution, addResponse};
import package::steps::implicit::points::Response;

alias Contribution = ResponseContribution;

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn contributionOf(p: u32) -> Contribution {
  if !isActive(p) {
    return Contribution(stencilOf(p), Response());
  }
  return Contribution(stencilOf(p), points[p].response);
}

fn addShare(sum: Block, contribution: Contribution, offset: vec3i) -> Block {
  return addResponse(sum, contribution, offset);
}
