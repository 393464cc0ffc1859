// Multiplies and adds, in chains that do not wait for one another: 2 × 24 × 512 operations for each index.
@group(0) @binding(0) var<storage, read_write> seeds: array<vec4f>;

fn count() -> u32 {
  return arrayLength(&seeds);
}

fn run(index: u32) {
  let seed = seeds[index];
  var chains: array<vec4f, 6>;
  for (var k = 0; k < 6; k++) {
    chains[k] = seed + f32(k + 1);
  }
  for (var turn = 0; turn < 8; turn++) {
    for (var repeat = 0; repeat < 64; repeat++) {
      for (var k = 0; k < 6; k++) {
        chains[k] = chains[k] * seed.x + 0.5;
      }
    }
  }
  seeds[index] = 1e-9 * (chains[0] + chains[1] + chains[2] + chains[3] + chains[4] + chains[5]);
}
