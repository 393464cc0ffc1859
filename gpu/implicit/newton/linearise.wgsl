// Finds each particle's consistent tangent by differencing the laws, and gives the grid about its diagonal.
import package::chosen::basis::weightAt;
import package::explicit::particle::inPlane;
import package::generated::implicit::SURFACES;
import package::generated::model::{DIMENSIONS, PRECISION};
import package::grid::stencil::{Stencil, stencilOf};
import package::implicit::control::attempt;
import package::implicit::points::{points, takesPart};
import package::implicit::stress::{elasticMoment, strainScaleOf, trialMoment};
import package::implicit::tangents::{COMPONENTS, columnIndex, springOf, tangents};
import package::state::clock::whenRunning;
import package::state::particles::particleCount;
import package::tensor::diagonalOf;

struct Parcel {
  stencil: Stencil,
  springs: vec3f,
  modulus: f32,
}

fn count() -> u32 {
  return whenRunning(particleCount());
}

// The mean of the round-off in a strain, and the strain over which the slope changes: that of yield, or else 1.
fn differenceFor(p: u32, gradient: mat3x3f) -> f32 {
  let scale = max(strainScaleOf(p, gradient), 1e-9);
  @if(yields) return sqrt(PRECISION) * scale;
  @else return sqrt(PRECISION * scale);
}

fn differentiate(p: u32) {
  let gradient = inPlane(points[p].trial.gradient);
  let difference = differenceFor(p, gradient);
  var unchanged: mat3x3f;
  // One loop that is not unrolled, so that the laws are written out once. Its first turn changes nothing.
  var k = -1;
  while k < COMPONENTS {
    var unit = mat3x3f();
    for (var j = 0; j < COMPONENTS; j++) {
      unit[j / DIMENSIONS][j % DIMENSIONS] = f32(j == k);
    }
    var slope: mat3x3f;
    if attempt.guessing != 0u {
      slope = elasticMoment(p, unit) * -1.0;
    } else {
      let moment = trialMoment(p, gradient + unit * difference);
      if k < 0 {
        unchanged = moment;
      }
      slope = (unchanged - moment) * (1.0 / difference);
    }
    for (var column = 0; column < DIMENSIONS; column++) {
      tangents[p].columns[columnIndex(max(k, 0), column)] = slope[column];
    }
    k++;
  }
}

// Rate forms of elasticity are unsymmetric by about the strain, which conjugate gradients would not forgive.
fn symmetrise(p: u32) {
  for (var k = 0; k < COMPONENTS; k++) {
    for (var j = 0; j < k; j++) {
      let first = columnIndex(k, j / DIMENSIONS);
      let second = columnIndex(j, k / DIMENSIONS);
      let mean = 0.5 * (tangents[p].columns[first][j % DIMENSIONS] + tangents[p].columns[second][k % DIMENSIONS]);
      tangents[p].columns[first][j % DIMENSIONS] = mean;
      tangents[p].columns[second][k % DIMENSIONS] = mean;
    }
  }
}

fn parcelOf(p: u32) -> Parcel {
  var parcel: Parcel;
  parcel.stencil = stencilOf(p);
  if !takesPart(p) {
    return parcel;
  }
  differentiate(p);
  @if(symmetric) symmetrise(p);
  for (var k = 0; k < COMPONENTS; k++) {
    parcel.modulus += abs(tangents[p].columns[columnIndex(k, k / DIMENSIONS)][k % DIMENSIONS]) / f32(COMPONENTS);
  }
  @if(surfaces) {
    tangents[p].touching = points[p].touching;
    for (var surface = 0; surface < SURFACES; surface++) {
      parcel.springs += abs(diagonalOf(springOf(p, surface)));
    }
  }
  return parcel;
}

fn addShare(sum: vec3f, parcel: Parcel, offset: vec3i) -> vec3f {
  let weight = weightAt(parcel.stencil, offset);
  return sum + parcel.springs * (weight.value * weight.value) + parcel.modulus * dot(weight.gradient, weight.gradient);
}
