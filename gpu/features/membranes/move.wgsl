// The particles of a membrane move before the others, since their strain needs their neighbours' moves.
import package::core::clock::whenRunning;
import package::core::grid::nodes::{REMAPPED, UPDATED};
import package::core::grid::stencil::stencilOf;
import package::core::motion::accelerate;
import package::core::particles::{isAbsent, isPresent, particleCount};
import package::features::membranes::membrane::{isClamped, isMembrane, isRuptured};
import package::generated::buffers::particles;
import package::steps::explicit::particle::advect;

fn count() -> u32 {
  return whenRunning(particleCount());
}

fn run(p: u32) {
  if !isMembrane(p) || isAbsent(p) {
    return;
  }
  let before = particles[p].displacement;
  if isPresent(p) && !isClamped(p) {
    let stencil = stencilOf(p);
    @if(!musl) accelerate(p, stencil);
    // A membrane's strain is its move, so it moves with the velocity that MUSL strains with, to keep the energy.
    @if(musl) advect(p, stencil, REMAPPED);
    @else advect(p, stencil, UPDATED);
  }
  particles[p].moved = particles[p].displacement - before;
  particles[p].detached = u32(isRuptured(p) || !isPresent(p));
}
