import package::core::clock::whenRegridding;
import package::core::grid::blocks::blockWithKey;
import package::core::grid::regrid::marks::wordsOf;
import package::generated::buffers::{blockTable, blocks, marks, segments};
import package::generated::model::SEGMENTS;

fn count() -> u32 {
  return whenRegridding(SEGMENTS);
}

fn run(segment: u32) {
  let words = wordsOf(segment);
  var slot = segments[segment];
  for (var word = words.x; word < words.y; word++) {
    for (var bits = atomicLoad(&marks[word]); bits != 0u; bits &= bits - 1u) {
      let key = word * 32u + countTrailingZeros(bits);
      blockTable[key] = slot;
      blocks[slot] = blockWithKey(key);
      slot++;
      atomicStore(&marks[word], 0u);
    }
  }
}
