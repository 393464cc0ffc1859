import package::generated::implicit::Scalars;

// What is solved for at one node of one velocity field: its displacement in the step, and the changes of the scalars that
// features add, such as a temperature or a pressure. Forces, residuals and the linear solver's vectors have the same form.
struct Block {
  displacement: vec3f,
  @if(scalars) scalars: Scalars,
}

fn uniformBlock(value: f32) -> Block {
  var block: Block;
  block.displacement = vec3f(value);
  @if(scalars) block.scalars = Scalars(value);
  return block;
}

// a + factor × b.
fn addScaled(a: Block, factor: f32, b: Block) -> Block {
  var block: Block;
  block.displacement = a.displacement + factor * b.displacement;
  @if(scalars) block.scalars = a.scalars + factor * b.scalars;
  return block;
}

fn plus(a: Block, b: Block) -> Block {
  return addScaled(a, 1.0, b);
}

// These three work component by component.
fn times(a: Block, b: Block) -> Block {
  var block: Block;
  block.displacement = a.displacement * b.displacement;
  @if(scalars) block.scalars = a.scalars * b.scalars;
  return block;
}

fn over(a: Block, b: Block) -> Block {
  var block: Block;
  block.displacement = a.displacement / b.displacement;
  @if(scalars) block.scalars = a.scalars / b.scalars;
  return block;
}

fn greater(a: Block, b: Block) -> Block {
  var block: Block;
  block.displacement = max(a.displacement, b.displacement);
  @if(scalars) block.scalars = max(a.scalars, b.scalars);
  return block;
}

fn innerProduct(a: Block, b: Block) -> f32 {
  @if(scalars) return dot(a.displacement, b.displacement) + dot(a.scalars, b.scalars);
  @else return dot(a.displacement, b.displacement);
}
