// Principal values and directions of a symmetric tensor, by Jacobi's rotations, which repeated values do not upset.
import package::generated::model::PRECISION;
import package::core::tensor::{IDENTITY, contract, pack, unpack};

struct Principal {
  // In falling order, with one column of `directions` for each.
  values: vec3f,
  directions: mat3x3f,
}

fn tensorWith(directions: mat3x3f, values: vec3f) -> mat3x3f {
  let scaled = mat3x3f(directions[0] * values.x, directions[1] * values.y, directions[2] * values.z);
  return unpack(pack(scaled * transpose(directions)));
}

fn inOrder(given: Principal, first: i32) -> Principal {
  var result = given;
  if given.values[first] < given.values[first + 1] {
    result.values[first] = given.values[first + 1];
    result.values[first + 1] = given.values[first];
    result.directions[first] = given.directions[first + 1];
    result.directions[first + 1] = given.directions[first];
  }
  return result;
}

fn principalOf(tensor: mat3x3f) -> Principal {
  // Shear k couples axes k and k + 1.
  var rest = pack(tensor);
  var directions = IDENTITY;
  let negligible = PRECISION * sqrt(contract(tensor, tensor));
  var sweeps = 0;
  while sweeps < 8 && any(abs(rest.shear) > vec3f(negligible)) {
    for (var p = 0; p < 3; p++) {
      let q = (p + 1) % 3;
      let r = (p + 2) % 3;
      if abs(rest.shear[p]) > negligible {
        let ratio = 0.5 * (rest.normal[q] - rest.normal[p]) / rest.shear[p];
        let tangent = select(-1.0, 1.0, ratio >= 0.0) / (abs(ratio) + sqrt(ratio * ratio + 1.0));
        let cosine = 1.0 / sqrt(tangent * tangent + 1.0);
        let sine = tangent * cosine;
        let old = rest;
        rest.normal[p] -= tangent * old.shear[p];
        rest.normal[q] += tangent * old.shear[p];
        rest.shear[p] = 0.0;
        rest.shear[r] = cosine * old.shear[r] - sine * old.shear[q];
        rest.shear[q] = sine * old.shear[r] + cosine * old.shear[q];
        let turned = cosine * directions[p] - sine * directions[q];
        directions[q] = sine * directions[p] + cosine * directions[q];
        directions[p] = turned;
      }
    }
    sweeps++;
  }
  return inOrder(inOrder(inOrder(Principal(rest.normal, directions), 0), 1), 0);
}
