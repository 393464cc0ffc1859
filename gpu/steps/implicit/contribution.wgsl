// What the scatters that give each node one block have in common.
import package::chosen::basis::weightAt;
import package::core::grid::stencil::Stencil;
import package::steps::implicit::block::{Block, plus};
import package::steps::implicit::points::{Response, responseAtNode};

struct ResponseContribution {
  stencil: Stencil,
  response: Response,
}

fn addResponse(sum: Block, contribution: ResponseContribution, offset: vec3i) -> Block {
  return plus(sum, responseAtNode(contribution.response, weightAt(contribution.stencil, offset)));
}
