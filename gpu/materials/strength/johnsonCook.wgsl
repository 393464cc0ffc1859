// Johnson and Cook (1983): the yield stress is (A + B εpⁿ)(1 + C ln ε̇*)(1 - T*ᵐ). The return is implicit in plastic
// strain and its rate; the temperature is that at the start of the step.
import package::generated::model::PRECISION;
import package::materials::point::{Increment, Point, densityOf, vonMisesOf};

struct Parameters {
  yieldStress: f32,
  hardeningModulus: f32,
  hardeningExponent: f32,
  rateSensitivity: f32,
  referenceStrainRate: f32,
  softeningExponent: f32,
  roomTemperature: f32,
  meltingTemperature: f32,
  specificHeat: f32,
  heatFraction: f32,
}

fn power(base: f32, exponent: f32) -> f32 {
  if exponent == 1.0 || base <= 0.0 {
    return max(base, 0.0);
  }
  if exponent == 0.5 {
    return sqrt(base);
  }
  return pow(base, exponent);
}

fn softeningOf(law: Parameters, temperature: f32) -> f32 {
  if law.softeningExponent == 0.0 {
    return 1.0;
  }
  let homologous = (temperature - law.roomTemperature) / (law.meltingTemperature - law.roomTemperature);
  return 1.0 - power(min(homologous, 1.0), law.softeningExponent);
}

// The cold yield stress after a further plastic strain `flow` in this step, and its derivative.
fn yieldAfter(law: Parameters, plasticStrain: f32, flow: f32, duration: f32) -> vec2f {
  let strain = plasticStrain + flow;
  let hardening = law.hardeningModulus * power(strain, law.hardeningExponent);
  let still = vec2f(law.yieldStress + hardening, law.hardeningExponent * hardening / max(strain, 1e-20));
  let referenceFlow = law.referenceStrainRate * duration;
  if law.rateSensitivity == 0.0 || flow <= referenceFlow {
    return still;
  }
  let rateFactor = 1.0 + law.rateSensitivity * log(flow / referenceFlow);
  return vec2f(still.x * rateFactor, still.y * rateFactor + still.x * law.rateSensitivity / flow);
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  let trial = vonMisesOf(point.deviator);
  let softening = softeningOf(law, point.state.temperature);
  if trial <= softening * law.yieldStress {
    return point;
  }
  let current = softening * yieldAfter(law, point.state.plasticStrain, 0.0, increment.duration);
  let excess = trial - current.x;
  if excess <= 0.0 {
    return point;
  }

  // Newton's method, kept inside a bracket: the slope is infinite at zero strain, and jumps at the reference rate.
  let stiffness = 3.0 * point.shearModulus;
  var bracket = vec2f(0.0, excess / stiffness);
  var flow = excess / (stiffness + current.y);
  var turns = 0;
  while turns < 60 {
    let strength = softening * yieldAfter(law, point.state.plasticStrain, flow, increment.duration);
    let residual = trial - stiffness * flow - strength.x;
    bracket = select(vec2f(bracket.x, flow), vec2f(flow, bracket.y), residual > 0.0);
    flow += residual / (stiffness + strength.y);
    // That last turn has about squared the error.
    if abs(residual) <= max(PRECISION, 1e-8) * trial {
      flow = max(flow, 0.0);
      break;
    }
    if flow <= bracket.x || flow >= bracket.y {
      flow = mix(bracket.x, bracket.y, 0.25);
    }
    turns++;
  }

  var result = point;
  let stress = trial - stiffness * flow;
  result.deviator *= stress / trial;
  result.state.plasticStrain += flow;
  if law.specificHeat > 0.0 {
    result.state.temperature += law.heatFraction * stress * flow / (densityOf(increment) * law.specificHeat);
  }
  return result;
}
