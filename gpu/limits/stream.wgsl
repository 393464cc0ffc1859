// Reads and writes every number of a buffer that is far larger than any cache.
@group(0) @binding(0) var<storage, read_write> stream: array<vec4f>;

fn count() -> u32 {
  return arrayLength(&stream);
}

fn run(index: u32) {
  stream[index] += 1.0;
}
