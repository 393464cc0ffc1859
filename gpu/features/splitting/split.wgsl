// Cuts each marked particle in two. Both halves keep its velocity and its state, and so its momentum and energy.
import package::core::births::{Birth, giveBirth};
import package::core::clock::whenRegridding;
import package::core::geometry::{ACTIVE, girthAt};
import package::core::tensor::diagonalMatrix;
import package::features::splitting::edges::{markWordsOf, mostStretchedEdge};
import package::generated::buffers::{clock, particles, segments, splitMarks};
import package::generated::model::SEGMENTS;

// The `radius` stays as it is. It stands for a particle's present size, which splitting keeps near the seeded one.
fn makeHalf(index: u32, birth: Birth, which: vec3f, side: f32) {
  giveBirth(index, birth);
  let p = birth.slot;
  let kept = 1.0 - 0.5 * which;
  particles[p].halfEdges *= diagonalMatrix(kept);
  particles[p].partExtent *= kept;
  particles[p].partCentre += side * which * particles[p].partExtent;
}

fn split(p: u32, spare: u32) {
  let which = mostStretchedEdge(p).which;
  let offset = 0.5 * (particles[p].halfEdges * which) * vec3f(ACTIVE);
  let low = girthAt(particles[p].origin.x - offset.x, 2.0 * offset.x);
  let high = girthAt(particles[p].origin.x + offset.x, 2.0 * offset.x);
  // One less the larger share has no round-off, so the two add up to exactly one.
  let larger = max(low, high) / (low + high);
  let shares = select(vec2f(1.0 - larger, larger), vec2f(larger, 1.0 - larger), low > high);
  let index = clock.birthCount - 2u * (clock.slotsInUse - spare);
  makeHalf(index, Birth(-offset, shares.x, spare, p), which, -1.0);
  makeHalf(index + 1u, Birth(offset, shares.y, p, p), which, 1.0);
}

// Once a step has split its particles, no marks are left.
fn count() -> u32 {
  return whenRegridding(SEGMENTS);
}

fn run(segment: u32) {
  let words = markWordsOf(segment);
  var spare = segments[segment];
  for (var word = words.x; word < words.y; word++) {
    for (var bits = atomicLoad(&splitMarks[word]); bits != 0u; bits &= bits - 1u) {
      split(word * 32u + countTrailingZeros(bits), spare);
      spare++;
      atomicStore(&splitMarks[word], 0u);
    }
  }
}
