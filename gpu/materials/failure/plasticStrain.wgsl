import package::materials::ductile::damaged;
import package::materials::point::{Increment, Point};

struct Parameters {
  strain: f32,
  spallStress: f32,
  scatter: f32,
}

fn update(law: Parameters, point: Point, increment: Increment) -> Point {
  return damaged(point, increment, law.strain, law.scatter, law.spallStress);
}
