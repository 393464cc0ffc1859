// The first half of a reduction: each invocation totals a fixed share of the items.
import package::chosen::reduce::{Total, accumulate, count as itemCount};

@group(0) @binding(30) var<storage, read_write> partials: array<Total>;

fn count() -> u32 {
  return min((itemCount() + 7u) / 8u, 65536u);
}

fn run(partial: u32) {
  let items = itemCount();
  let stride = count();
  var total = Total();
  for (var index = partial; index < items; index += stride) {
    accumulate(index, &total);
  }
  partials[partial] = total;
}
