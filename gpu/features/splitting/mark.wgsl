import package::core::particles::{isPresent, particleCount};
import package::features::splitting::edges::{hasFailed, mostStretchedEdge, tornWord, whenSplitting};
import package::generated::buffers::{particles, settings, splitMarks};
import package::generated::model::BODY_SPLITS;

fn count() -> u32 {
  return whenSplitting(particleCount());
}

fn run(p: u32) {
  if !isPresent(p) || !BODY_SPLITS[particles[p].body] || hasFailed(p) {
    return;
  }
  let edge = mostStretchedEdge(p);
  if edge.stretch <= settings.splitStretch {
    return;
  }
  let extent = particles[p].partExtent;
  if extent.x * extent.y * extent.z > settings.leastPart {
    atomicOr(&splitMarks[p / 32u], 1u << (p % 32u));
  } else if edge.length > 1.0 && atomicLoad(&splitMarks[tornWord()]) == 0u {
    atomicOr(&splitMarks[tornWord()], 1u);
  }
}
