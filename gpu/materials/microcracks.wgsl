// Tensile damage by microcracks, and where it ends (Hu and Chen 2006, Section 2.2, after Taylor, Chen and Kuszmaul).
// The crack density is Cd = (r / ε̇)² εᵐ, where ε is the mean strain and ε̇ the greatest rate of it so far.

struct Weakened {
  damage: f32,
  // The secant bulk and shear moduli over the sound bulk modulus, and their derivatives by the crack density.
  moduli: vec2f,
  slopes: vec2f,
}

// Here the damage is 1. Bifurcation always comes first.
const SHATTERED = 9.0 / 16.0;

fn weakenedBy(crackDensity: f32, poissonsRatio: f32) -> Weakened {
  let share = crackDensity * (1.0 / SHATTERED);
  let ratio = poissonsRatio * (1.0 - share);
  let factor = (1.0 - ratio * ratio) / (1.0 - 2.0 * ratio);
  let shearOverBulk = 1.5 * (1.0 - 2.0 * ratio) / (1.0 + ratio);
  let bulk = 1.0 - factor * share;
  let bulkSlope = share * poissonsRatio * 2.0 * (factor - ratio) / (1.0 - 2.0 * ratio) - factor;
  let shearSlope = bulkSlope * shearOverBulk + bulk * poissonsRatio * 4.5 / ((1.0 + ratio) * (1.0 + ratio));
  return Weakened(1.0 - bulk, bulk * vec2f(1.0, shearOverBulk), vec2f(bulkSlope, shearSlope) * (1.0 / SHATTERED));
}

// While damage grows, the tangent is the secant stiffness less R ⊗ I, with R = -m Cd (K' I + 2 G' e / tr ε), where
// e is the strain's deviator and a prime the derivative by Cd. The acoustic tensor for a normal n is then the secant
// one less (R n) ⊗ n, and its determinant is the secant one's times 1 - n·R n / (K + 4 G / 3). So it first vanishes for
// the major principal direction of the strain, at any rate. This is that factor; `shape` is n·e n / tr ε.
fn ellipticityAt(crackDensity: f32, poissonsRatio: f32, flawExponent: f32, shape: f32) -> f32 {
  let weakened = weakenedBy(crackDensity, poissonsRatio);
  let softening = flawExponent * crackDensity * dot(weakened.slopes, vec2f(1.0, 2.0 * shape));
  return 1.0 + softening / dot(weakened.moduli, vec2f(1.0, 4.0 / 3.0));
}

// The crack density at which the material bifurcates, from one where it has not and one where it has.
fn bifurcationBetween(sound: f32, broken: f32, poissonsRatio: f32, flawExponent: f32, shape: f32) -> f32 {
  var bracket = vec2f(sound, broken);
  var turns = 0;
  while turns < 30 {
    let middle = 0.5 * (bracket.x + bracket.y);
    let holds = ellipticityAt(middle, poissonsRatio, flawExponent, shape) > 0.0;
    bracket = select(vec2f(bracket.x, middle), vec2f(middle, bracket.y), holds);
    turns++;
  }
  return bracket.y;
}
