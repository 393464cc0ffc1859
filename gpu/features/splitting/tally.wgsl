import package::features::splitting::edges::{markWordsOf, whenSplitting};
import package::generated::buffers::{segments, splitMarks};
import package::generated::model::SEGMENTS;

fn count() -> u32 {
  return whenSplitting(SEGMENTS);
}

fn run(segment: u32) {
  let words = markWordsOf(segment);
  var marked = 0u;
  for (var word = words.x; word < words.y; word++) {
    marked += countOneBits(atomicLoad(&splitMarks[word]));
  }
  segments[segment] = marked;
}
