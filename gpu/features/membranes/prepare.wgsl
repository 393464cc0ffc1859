// Once, before the first stage: the normals and areas, and the stress of an initial displacement.
import package::core::particles::particleCount;
import package::features::membranes::stretch::stretch;
import package::materials::matter::SLOWLY;

fn count() -> u32 {
  return particleCount();
}

fn run(p: u32) {
  stretch(p, SLOWLY);
}
