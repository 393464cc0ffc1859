// What the frictional laws share.
import package::materials::point::{Increment, Point, vonMisesOf, withGap};

struct Soil {
  cohesion: f32,
  tensileStrength: f32,
  // Sines of the friction angles and of the dilation angle.
  peakSine: f32,
  residualSine: f32,
  dilationSine: f32,
  // The residual cohesion over the peak one, and one over the plastic strain at which it is reached.
  cohesionLeft: f32,
  softeningRate: f32,
}

struct Strength {
  sine: f32,
  dilationSine: f32,
  // c cos φ.
  cohesion: f32,
  // The cut-off, which is never beyond the apex.
  tension: f32,
}

// The strength at the start of the step. The cohesion, the cut-off and the sine of the friction angle soften linearly.
fn strengthOf(soil: Soil, plasticStrain: f32) -> Strength {
  let softened = min(plasticStrain * soil.softeningRate, 1.0);
  let sine = mix(soil.peakSine, soil.residualSine, softened);
  let left = mix(1.0, soil.cohesionLeft, softened);
  let cohesion = left * soil.cohesion * sqrt(1.0 - sine * sine);
  let apex = cohesion / max(sine, 1e-9);
  return Strength(sine, min(soil.dilationSine, sine), cohesion, min(left * soil.tensileStrength, apex));
}

// Material that has been pulled apart carries no pressure until it has closed up again. Without this, every jostle
// of a flowing mass would add to its volume for good.
fn withOpening(point: Point) -> Point {
  var trial = point;
  trial.pressure -= point.bulkModulus * point.state.opening;
  trial.state.opening = 0.0;
  return trial;
}

// The point with the returned stress, and the plastic strain that the return took.
fn returned(trial: Point, increment: Increment, deviator: mat3x3f, pressure: f32, parted: bool) -> Point {
  var result = trial;
  result.deviator = deviator;
  result.pressure = pressure;
  result.state.plasticStrain += vonMisesOf(trial.deviator - deviator) / (3.0 * trial.shearModulus);
  if parted {
    result.state.opening = max(-trial.pressure, 0.0) / trial.bulkModulus;
    result = withGap(result, increment);
  }
  return result;
}
