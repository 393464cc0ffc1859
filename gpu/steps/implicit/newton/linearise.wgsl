// Finds each particle's consistent tangent by differencing the laws, and gives the grid about its diagonal.
import package::chosen::basis::weightAt;
import package::core::clock::whenRunning;
import package::core::geometry::{componentOf, inSpace, unitGradient};
import package::core::grid::stencil::{Stencil, stencilOf};
import package::core::particles::{isActive, particleCount, toGrid};
import package::core::tensor::diagonalOf;
import package::generated::buffers::{attempt, points, tangents};
import package::generated::hooks::resistChange;
import package::generated::model::{GRADIENT_COMPONENTS, PRECISION, SCALARS, SURFACES};
import package::steps::implicit::block::{Block, addScaled};
import package::steps::implicit::control::solvesMotion;
import package::steps::implicit::points::{Response, Trial};
import package::steps::implicit::stress::{elasticMoment, strainScaleOf, trialMoment};
import package::steps::implicit::tangents::contactStiffnessOf;

struct Contribution {
  stencil: Stencil,
  // About the stiffness against a value, and against a gradient.
  springs: Block,
  moduli: Block,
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
  let gradient = inSpace(points[p].trial.motion.gradient);
  let difference = differenceFor(p, gradient);
  var unchanged: mat3x3f;
  // One loop that is not unrolled, so that the laws are written out once. Its first turn changes nothing.
  var k = -1;
  while k < GRADIENT_COMPONENTS {
    let unit = unitGradient(k);
    var slope: mat3x3f;
    if attempt.guessing != 0u {
      slope = elasticMoment(p, unit * toGrid(p)) * -1.0;
    } else {
      let moment = trialMoment(p, gradient + unit * difference);
      if k < 0 {
        unchanged = moment;
      }
      slope = (unchanged - moment) * (1.0 / difference);
    }
    for (var j = 0; j < GRADIENT_COMPONENTS; j++) {
      tangents[p].slopes[max(k, 0)][j] = componentOf(slope, j);
    }
    k++;
  }
}

// Rate forms of elasticity are unsymmetric by about the strain, which conjugate gradients would not forgive.
fn symmetrise(p: u32) {
  for (var k = 0; k < GRADIENT_COMPONENTS; k++) {
    for (var j = 0; j < k; j++) {
      let mean = 0.5 * (tangents[p].slopes[k][j] + tangents[p].slopes[j][k]);
      tangents[p].slopes[k][j] = mean;
      tangents[p].slopes[j][k] = mean;
    }
  }
}

fn withMotion(given: Contribution, p: u32) -> Contribution {
  var contribution = given;
  differentiate(p);
  @if(symmetric) symmetrise(p);
  for (var k = 0; k < GRADIENT_COMPONENTS; k++) {
    contribution.moduli.displacement += abs(tangents[p].slopes[k][k]) / f32(GRADIENT_COMPONENTS);
  }
  @if(surfaces) {
    tangents[p].touching = points[p].touching;
    for (var surface = 0; surface < SURFACES; surface++) {
      contribution.springs.displacement += abs(diagonalOf(contactStiffnessOf(p, surface)));
    }
  }
  return contribution;
}

fn contributionOf(p: u32) -> Contribution {
  var contribution: Contribution;
  contribution.stencil = stencilOf(p);
  if !isActive(p) {
    return contribution;
  }
  if solvesMotion() {
    contribution = withMotion(contribution, p);
  }
  // A feature's stiffness shows in how it resists a unit change.
  @if(scalars) for (var i = 0; i < SCALARS; i++) {
    var changes = array<Trial, 2>();
    changes[0].scalars.values[i] = 1.0;
    changes[1].scalars.gradients[i].x = 1.0;
    contribution.springs.scalars[i] = abs(resistChange(Response(), p, changes[0]).scalars.values[i]);
    contribution.moduli.scalars[i] = abs(resistChange(Response(), p, changes[1]).scalars.gradients[i].x);
  }
  return contribution;
}

fn addShare(sum: Block, contribution: Contribution, offset: vec3i) -> Block {
  let weight = weightAt(contribution.stencil, offset);
  let withSprings = addScaled(sum, weight.value * weight.value, contribution.springs);
  return addScaled(withSprings, dot(weight.gradient, weight.gradient), contribution.moduli);
}
