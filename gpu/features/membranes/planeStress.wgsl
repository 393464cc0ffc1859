import package::core::tensor::{contract, outer, trace, unpack};
import package::generated::materials::{initialDensityOf, poissonsRatioOf};
import package::materials::matter::{Matter, deform};

struct Stretched {
  matter: Matter,
  // As a share of the thickness.
  thickening: f32,
}

// The share of the stress that may be left across the thickness. The next step takes it out.
const OUT_OF_PLANE = 1e-4;

// As `deform`, for a gradient that lies along the surface. The thickness changes until no stress is left across it.
fn inPlaneStress(matter: Matter, body: u32, along: mat3x3f, normal: vec3f, duration: f32) -> Stretched {
  // Gan, Chen and Montgomery-Smith, Eq. 1, in strains at the middle of the step. A linear material needs no more.
  let first = trace(along);
  let spread = first + 0.5 * (first * first - trace(along * along));
  let strain = -poissonsRatioOf(body) / (1.0 - poissonsRatioOf(body)) * spread / (1.0 + 0.5 * spread);
  var thickening = strain / (1.0 - 0.5 * strain);
  let across = outer(normal, normal);
  var result: Stretched;
  // By the secant method. A pair is a thickening and the stress that it leaves.
  var last = vec2f(0.0);
  var turns = 0;
  while turns < 8 {
    result = Stretched(deform(matter, body, along + across * thickening, duration), thickening);
    let stress = unpack(result.matter.stress);
    let now = vec2f(thickening, contract(stress, across));
    if now.y * now.y <= OUT_OF_PLANE * OUT_OF_PLANE * contract(stress, stress) {
      break;
    }
    let speed = result.matter.waveSpeed;
    var stiffness = initialDensityOf(body) / (1.0 + result.matter.dilation) * speed * speed;
    if turns > 0 && now.x != last.x {
      stiffness = clamp((now.y - last.y) / (now.x - last.x), 0.01 * stiffness, 2.0 * stiffness);
    }
    thickening -= clamp(now.y / stiffness, -0.1, 0.1);
    last = now;
    turns++;
  }
  return result;
}
