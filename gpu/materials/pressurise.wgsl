import package::generated::materials::isHeatedByPressure;
import package::generated::model::PRECISION;
import package::materials::matter::{Matter, SLOWLY, deform};
import package::core::tensor::isotropic;

// The material at a given pressure: a gas by its energy, and anything else by squeezing. By the secant method.
// A pressure of 0 stands for none given.
fn pressurised(matter: Matter, body: u32, pressure: f32) -> Matter {
  let heating = f32(isHeatedByPressure(body));
  var result = matter;
  // Pairs of an amount and the pressure that it gives.
  var last = vec2f(0.0);
  var amount = 0.0;
  var turns = 0;
  while turns < 12 {
    var given = matter;
    given.energy += heating * amount;
    result = deform(given, body, isotropic((heating - 1.0) * amount), SLOWLY);
    let now = vec2f(amount, -dot(result.stress.normal, vec3f(1.0 / 3.0)));
    if pressure == 0.0 || abs(now.y - pressure) <= PRECISION * abs(pressure) {
      break;
    }
    if turns == 0 {
      amount = 1e-3 * sign(pressure);
    } else if now.y != last.y {
      amount += (pressure - now.y) * (now.x - last.x) / (now.y - last.y);
    }
    last = now;
    turns++;
  }
  return result;
}
