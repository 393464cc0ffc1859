// σ = (λ ln J · I + μ (F Fᵀ - I)) / J (Brannon, Kamojjala and Sadeghirad 2011, Eq. 34).
import package::materials::point::{Increment, Point};
import package::core::tensor::{deviatorOf, largest, trace};

struct Parameters {
  youngsModulus: f32,
  poissonsRatio: f32,
}

// ln(1 + x). Near 0, forming 1 + x would lose a small strain, so a series of 2 atanh(x / (2 + x)) is used.
fn logOnePlus(x: f32) -> f32 {
  if abs(x) > 0.05 {
    return log(1.0 + x);
  }
  let s = x / (2.0 + x);
  let q = s * s;
  return s * (2.0 + q * (2.0 / 3.0 + q * (2.0 / 5.0 + q * (2.0 / 7.0 + q * (2.0 / 9.0)))));
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  let shear = law.youngsModulus / (2.0 * (1.0 + law.poissonsRatio));
  let lame = 2.0 * shear * law.poissonsRatio / (1.0 - 2.0 * law.poissonsRatio);
  let gradient = increment.displacementGradient;
  // F Fᵀ - I.
  let stretching = gradient + transpose(gradient) + gradient * transpose(gradient);
  let logVolume = logOnePlus(increment.dilation);
  let perVolume = 1.0 / (1.0 + increment.dilation);

  var result = point;
  result.deviator = deviatorOf(stretching) * (shear * perVolume);
  result.pressure = -(lame * logVolume + shear * trace(stretching) * (1.0 / 3.0)) * perVolume;
  // A wave along n has modulus (λ (1 - ln J) + μ (1 + n·F Fᵀ n)) / J; the row sums bound the last term.
  let stiffest = largest(abs(stretching[0]) + abs(stretching[1]) + abs(stretching[2]));
  result.shearModulus = shear * perVolume;
  result.bulkModulus = (lame * (1.0 - logVolume) + shear * (2.0 / 3.0 + stiffest)) * perVolume;
  return result;
}
