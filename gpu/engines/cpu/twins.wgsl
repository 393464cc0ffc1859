// The translator supplies these, for values of any type. `twins(a, b)` is a for one item and b for another, and whatever
// is computed from it is computed for both at once (see translator/lockstep.ts). The other two take such a value apart.
fn twins() {}

fn firstTwin() {}

fn secondTwin() {}
