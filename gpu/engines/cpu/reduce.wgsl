import package::chosen::kernel::{Total, accumulate, combine, count, finish};
import package::engines::cpu::twins::{firstTwin, secondTwin, twins};

@group(0) @binding(30) var<storage, read_write> partials: array<Total>;

fn countOf() -> u32 {
  return count();
}

fn runRange(first: u32, end: u32, chunk: u32) {
  var total = Total();
  @if(inTwos) {
    for (var index = first; index < end; index += 2u) {
      if twins(true, index + 1u < end) {
        accumulate(twins(index, index + 1u), &total);
      }
    }
    partials[chunk] = combine(firstTwin(total), secondTwin(total));
  }
  @else {
    for (var index = first; index < end; index++) {
      accumulate(index, &total);
    }
    partials[chunk] = total;
  }
}

fn finishAll(chunks: u32) {
  var total = Total();
  for (var chunk = 0u; chunk < chunks; chunk++) {
    total = combine(total, partials[chunk]);
  }
  finish(total);
}
