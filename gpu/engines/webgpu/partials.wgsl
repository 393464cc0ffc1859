// The first half of a reduction: each invocation totals a fixed share of the items.
import package::chosen::reduce::{Total, accumulate, count as itemCount};
import package::engines::webgpu::window::windowOf;

@group(0) @binding(30) var<storage, read_write> partials: array<Total>;

fn count() -> u32 {
  return min((itemCount() + 7u) / 8u, 65536u);
}

fn run(partial: u32) {
  let window = windowOf(itemCount());
  let stride = count();
  var total = Total();
  @if(windows) if window.first > 0u {
    total = partials[partial];
  }
  for (var index = window.first + partial; index < window.end; index += stride) {
    accumulate(index, &total);
  }
  partials[partial] = total;
}
