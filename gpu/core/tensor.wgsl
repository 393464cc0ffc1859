const PI = 3.141592653589793;

const IDENTITY = mat3x3f(1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0);

// How a symmetric tensor is stored. `shear` is (xy, yz, zx).
struct Symmetric {
  normal: vec3f,
  shear: vec3f,
}

fn pack(tensor: mat3x3f) -> Symmetric {
  return Symmetric(diagonalOf(tensor), vec3f(tensor[1].x, tensor[2].y, tensor[2].x));
}

fn unpack(tensor: Symmetric) -> mat3x3f {
  let n = tensor.normal;
  let s = tensor.shear;
  return mat3x3f(n.x, s.x, s.z, s.x, n.y, s.y, s.z, s.y, n.z);
}

fn diagonalOf(tensor: mat3x3f) -> vec3f {
  return vec3f(tensor[0].x, tensor[1].y, tensor[2].z);
}

fn isotropic(value: f32) -> mat3x3f {
  return IDENTITY * value;
}

fn trace(tensor: mat3x3f) -> f32 {
  return tensor[0].x + tensor[1].y + tensor[2].z;
}

fn deviatorOf(tensor: mat3x3f) -> mat3x3f {
  return tensor - isotropic(trace(tensor) * (1.0 / 3.0));
}

fn symmetricPart(tensor: mat3x3f) -> mat3x3f {
  return unpack(pack((tensor + transpose(tensor)) * 0.5));
}

// a : b, for symmetric tensors.
fn contract(a: mat3x3f, b: mat3x3f) -> f32 {
  let first = pack(a);
  let second = pack(b);
  return dot(first.normal, second.normal) + 2.0 * dot(first.shear, second.shear);
}

fn outer(a: vec3f, b: vec3f) -> mat3x3f {
  return mat3x3f(a * b.x, a * b.y, a * b.z);
}

// det(tensor) times its inverse transpose. It maps an area vector, as Nanson's formula has it.
fn cofactor(tensor: mat3x3f) -> mat3x3f {
  return mat3x3f(cross(tensor[1], tensor[2]), cross(tensor[2], tensor[0]), cross(tensor[0], tensor[1]));
}

fn inverse(tensor: mat3x3f) -> mat3x3f {
  return transpose(cofactor(tensor)) * (1.0 / determinant(tensor));
}

fn largest(values: vec3f) -> f32 {
  return max(values.x, max(values.y, values.z));
}

fn diagonalMatrix(values: vec3f) -> mat3x3f {
  return mat3x3f(values.x, 0.0, 0.0, 0.0, values.y, 0.0, 0.0, 0.0, values.z);
}
