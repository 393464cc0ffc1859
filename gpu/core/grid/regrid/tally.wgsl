import package::core::clock::whenRegridding;
import package::core::grid::regrid::marks::wordsOf;
import package::generated::buffers::{marks, segments};
import package::generated::model::SEGMENTS;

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
