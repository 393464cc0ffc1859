// Johnson and Cook (1985): the strain at failure is (D1 + D2 exp(D3 σ*))(1 + D4 ln ε̇*)(1 + D5 T*), where σ* is the
// mean stress over the von Mises stress.
import package::materials::ductile::damaged;
import package::materials::point::{Increment, Point, vonMisesOf};

struct Parameters {
  d1: f32,
  d2: f32,
  d3: f32,
  d4: f32,
  d5: f32,
  spallStress: f32,
  scatter: f32,
  referenceStrainRate: f32,
  roomTemperature: f32,
  // One over the span from room to melting temperature.
  perDegree: f32,
}

// Constants that give less than this, far from where they were fitted, do not heal the metal.
const LEAST_STRAIN = 1e-4;

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  let flow = point.state.plasticStrain - increment.stateBefore.plasticStrain;
  var strain = 1.0;
  if flow > 0.0 {
    let triaxiality = -point.pressure / max(vonMisesOf(point.deviator), 1e-20);
    let rate = max(flow / (increment.duration * law.referenceStrainRate), 1.0);
    let homologous = clamp((point.state.temperature - law.roomTemperature) * law.perDegree, 0.0, 1.0);
    strain = law.d1 + law.d2 * exp(clamp(law.d3 * triaxiality, -30.0, 30.0));
    strain *= (1.0 + law.d4 * log(rate)) * (1.0 + law.d5 * homologous);
  }
  return damaged(point, increment, max(strain, LEAST_STRAIN), law.scatter, law.spallStress);
}
