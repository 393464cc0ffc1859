// The translator supplies these, and ignores the bodies. Items run side by side, one in each lane of a SIMD register,
// and whatever is computed from `lane()` is computed for all of them at once (see translator/lockstep.ts).
fn lane() -> u32 {
  return 0u;
}

// 2, 4 or 8. No result may depend on it.
fn laneCount() -> u32 {
  return 1u;
}

// `ofLane(value, number)` is the value, of any type, that one lane has.
fn ofLane() {}

// `scatterAdd(&place, floats)` adds to a place that the kernel does not read, though several lanes may have the same place.
// `commitAdds()` follows the last of them, once in the code. All of lane 0's additions are made first, then lane 1's, and
// so on, at any time before the next `scatterAdd`.
fn scatterAdd() {}

fn commitAdds() {}

// `prefetch(&place)` starts to bring it into the cache, on a target that can.
fn prefetch() {}
