// Names the buffers that the host makes, so that it can look up their layouts.
fn hostBuffers() {
  _ = &package::state::settings::settings;
  _ = &package::state::clock::clock;
  _ = &package::state::particles::particles;
  _ = &package::explicit::timekeeping::history;
  _ = &package::grid::blocks::blockTable;
  _ = &package::grid::blocks::blocks;
  _ = &package::grid::regrid::marks::marks;
  _ = &package::grid::regrid::marks::segments;
  _ = &package::grid::nodes::nodes;
  @if(staggered) _ = &package::transfer::staggered::centres;
  @if(attachments) _ = &package::loads::loads::attachments;
  @if(membranes) _ = &package::membranes::skin::triangles;
  @if(gauges) _ = &package::readings::gauges::gauges;
  @if(bed) _ = &package::terrain::bed::bed;
  @if(bed) _ = &package::terrain::maps::maps;
  @if(contact) _ = &package::contact::resolve::friction;
}
