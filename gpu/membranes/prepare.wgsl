// Once, before the first stage: the normals and areas, and the stress of an initial displacement.
import package::materials::matter::SLOWLY;
import package::membranes::stretch::stretch;
import package::state::particles::particleCount;

fn count() -> u32 {
  return particleCount();
}

fn run(p: u32) {
  stretch(p, SLOWLY);
}
