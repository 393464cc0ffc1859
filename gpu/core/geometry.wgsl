// The geometry operator: gradient, divergence and volume weight. The five spaces differ here and nowhere else.
// In an axisymmetric or spherical space x is the radius r, and a radial motion u also stretches the hoop axes, by u / r.
import package::core::grid::boundaries::{distanceInside, facePosition, inward};
import package::core::tensor::{PI, diagonalMatrix, diagonalOf, outer};
import package::generated::buffers::settings;
import package::generated::model::{BOUNDARIES, DIMENSIONS, HOOP_AXES, OPEN};

// 1 along the axes that material moves along.
const ACTIVE = vec3i(1, i32(DIMENSIONS > 1), i32(DIMENSIONS > 2));

// 1 along the axes that run around the centre: z in axisymmetry, and y too in spherical symmetry.
const HOOP = vec3f(0.0, f32(HOOP_AXES == 2), f32(HOOP_AXES >= 1));

// A node's basis function at a point.
struct Weight {
  value: f32,
  gradient: vec3f,
  // The hoop strain that a unit radial move of the node gives there. It is about value / r, and 0 in a flat space.
  hoop: f32,
  // The second derivative along each axis, where the slope is continuous. Only loads on faces use it.
  curvature: vec3f,
}

// What a node's vector adds to the gradient of a field.
fn gradientOf(value: vec3f, weight: Weight) -> mat3x3f {
  @if(hoops) return outer(value, weight.gradient) + diagonalMatrix(HOOP * (value.x * weight.hoop));
  @else return outer(value, weight.gradient);
}

// The force on a node from a tensor that does work on that gradient. For -stress × volume, it is the stress's divergence.
fn divergenceOf(moment: mat3x3f, weight: Weight) -> vec3f {
  var force = moment * weight.gradient;
  @if(hoops) force.x += dot(diagonalOf(moment), HOOP) * weight.hoop;
  return force;
}

// The part of a tensor along the axes that material moves along.
fn inPlane(tensor: mat3x3f) -> mat3x3f {
  let used = vec3f(ACTIVE);
  return mat3x3f(tensor[0] * used, tensor[1] * used * used.y, tensor[2] * used * used.z);
}

// The components that a gradient can have in this space. Zeroing the others lets the compiler drop their work.
fn inSpace(gradient: mat3x3f) -> mat3x3f {
  @if(hoops) return inPlane(gradient) + diagonalMatrix(HOOP * gradient[2].z);
  @else return inPlane(gradient);
}

// Those components as a list: the `GRADIENT_COMPONENTS` tensors of an orthonormal basis. The hoop strain comes last.
fn unitGradient(component: i32) -> mat3x3f {
  var unit = mat3x3f();
  for (var k = 0; k < DIMENSIONS * DIMENSIONS; k++) {
    unit[k / DIMENSIONS][k % DIMENSIONS] = f32(k == component);
  }
  @if(hoops) unit += diagonalMatrix(normalize(HOOP) * f32(component == DIMENSIONS * DIMENSIONS));
  return unit;
}

fn componentOf(tensor: mat3x3f, component: i32) -> f32 {
  @if(hoops) if component == DIMENSIONS * DIMENSIONS {
    return dot(diagonalOf(tensor), normalize(HOOP));
  }
  return tensor[(component / DIMENSIONS) % DIMENSIONS][component % DIMENSIONS];
}

fn radiusAt(x: f32) -> f32 {
  return x - settings.axis;
}

// The volume of a ring or a shell over that of its section, whose middle is at `x`. With no width, it is the length of the
// ring or the area of the shell.
fn girthAt(x: f32, width: f32) -> f32 {
  @if(hoops) {
    let radius = radiusAt(x);
    return select(2.0 * PI * radius, 4.0 * PI * (radius * radius + width * width * (1.0 / 12.0)), HOOP_AXES == 2);
  }
  @else return 1.0;
}

// The same for a particle, which may have come to lie on the axis.
fn volumeWeightAt(position: vec3f) -> f32 {
  @if(hoops) return girthAt(max(position.x, settings.axis + 0.25 * settings.particleSpacing), 0.0);
  @else return 1.0;
}

// The hoop weights below are exact for a uniform expansion, and leave a uniform pressure in balance up to the axis
// while the particles are evenly spaced.

// For a basis whose slope is constant across a particle. A shell of finite thickness also feels that slope.
fn withPointHoop(weight: Weight, x: f32) -> Weight {
  var result = weight;
  @if(hoops) {
    let radius = max(radiusAt(x), 1e-3);
    let spread = f32(HOOP_AXES - 1) * settings.particleSpacing * settings.particleSpacing * (1.0 / 12.0);
    result.hoop = (radius * weight.value + spread * weight.gradient.x) / (radius * radius + spread);
  }
  return result;
}

// The hoop weight of the node at radius `node` in the cell on its low (`side` = -1) or high (+1) side. The cell's
// divergence is then the flux through its faces over its volume, both as the particles' weights smear them.
@if(hoops)
fn innerCellHoop(node: f32, side: f32, smear: f32) -> f32 {
  let centre = node + 0.5 * side;
  if abs(centre) < 1.0 {
    return node;
  }
  if HOOP_AXES == 1 {
    return (0.5 - side * smear / node) / centre;
  }
  return 0.5 * (centre - side * (1.0 / 6.0 + 2.0 * smear)) / (centre * centre + 1.0 / 12.0 + smear);
}

// For a basis whose slope is constant across a cell, at a particle that lies at `x`, with these `shares` in the cells below
// and above the node at `nodeX`. A cell of a sphere has one unknown, so all of its particles must have one change of
// volume. Otherwise a liquid or a plastic solid would lock.
fn withSharpHoop(weight: Weight, x: f32, nodeX: i32, shares: vec2f) -> Weight {
  var result = withPointHoop(weight, x);
  @if(hoops) if HOOP_AXES == 2 {
    let node = radiusAt(f32(nodeX));
    result.hoop = dot(shares, vec2f(innerCellHoop(node, -1.0, 0.0), innerCellHoop(node, 1.0, 0.0)));
  }
  return result;
}

// As `innerCellHoop`, in the cell behind a wall at radius `wall`. The particles that reach that cell lie before the wall, so their
// rings differ in size from those that the last real cell lacks. The ghost node's weight makes up for that.
@if(hoops)
fn ghostCellHoop(wall: f32, outward: f32, isOnWall: bool) -> f32 {
  // The mean distance of those particles from the wall, by their weights.
  let depth = outward * max(2.0 * settings.smearing, 1.0 / 6.0);
  let radii = (wall + depth) / (wall - depth);
  let sizes = select(radii, radii * radii, HOOP_AXES == 2);
  let ghost = outward * (sizes - 1.0) / f32(HOOP_AXES) - sizes * innerCellHoop(wall - outward, outward, settings.smearing);
  return select(ghost, (1.0 - ghost * (wall + outward)) / wall, isOnWall);
}

// For a basis whose slope is interpolated between cell centres: the hoop weight of the node at `x`, in one of its cells.
fn cellHoop(x: f32, side: f32) -> f32 {
  @if(hoops) {
    for (var face = 0; face < 2; face++) {
      let wall = radiusAt(f32(facePosition(face)));
      if BOUNDARIES[face] != OPEN && wall > 0.5 && distanceInside(vec3f(x + 0.5 * side), face) < 0.0 {
        return ghostCellHoop(wall, f32(-inward(face)), distanceInside(vec3f(x), face) == 0.0);
      }
    }
    return innerCellHoop(radiusAt(x), side, settings.smearing);
  }
  @else return 0.0;
}
