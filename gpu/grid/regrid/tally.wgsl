import package::grid::regrid::marks::{SEGMENTS, marks, segments, wordsOf};
import package::state::clock::whenRegridding;

fn count() -> u32 {
  return whenRegridding(SEGMENTS);
}

fn run(segment: u32) {
  let words = wordsOf(segment);
  var marked = 0u;
  for (var word = words.x; word < words.y; word++) {
    marked += countOneBits(atomicLoad(&marks[word]));
  }
  segments[segment] = marked;
}
