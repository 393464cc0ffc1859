// The particles of a membrane move before the others, since their strain needs their neighbours' moves.
import package::explicit::particle::{accelerate, advect};
import package::grid::stencil::stencilOf;
import package::membranes::skin::{isClamped, isMembrane, isRuptured};
import package::state::clock::whenRunning;
import package::state::particles::{isPresent, particleCount, particles};

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn run(p: u32) {
  if !isMembrane(p) {
    return;
  }
  let before = particles[p].displacement;
  if isPresent(p) && !isClamped(p) {
    let stencil = stencilOf(p);
    @if(!musl) accelerate(p, stencil);
    advect(p, stencil);
  }
  particles[p].skin.moved = particles[p].displacement - before;
  particles[p].skin.detached = u32(isRuptured(p) || !isPresent(p));
}
