// Names the buffers that the host makes for an implicit stage, so that it can look up their layouts.
fn hostBuffers() {
  _ = &package::implicit::control::attempt;
  _ = &package::implicit::control::report;
  _ = &package::implicit::unknowns::unknowns;
  _ = &package::implicit::unknowns::operand;
  _ = &package::implicit::points::points;
  _ = &package::implicit::points::carried;
  _ = &package::implicit::tangents::tangents;
  _ = &package::implicit::direct::respond::responses;
}
