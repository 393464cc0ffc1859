// Which particles split, and along which edge. They are looked at only before a regrid, which their halves need anyway:
// mark, tally, place, split. Spare slots are given in the order of the particles, so they never depend on timing.
import package::core::clock::whenRegridding;
import package::core::particles::{deformationGradientOf, particleCount};
import package::core::tensor::IDENTITY;
import package::generated::buffers::{clock, particles, settings};
import package::generated::model::{DIMENSIONS, SEGMENTS};

// A step begins again after the host has made room for the grid, and must not split particles a second time.
fn whenSplitting(count: u32) -> u32 {
  return select(0u, whenRegridding(count), clock.row.splitStep != clock.steps + 1u);
}

// The word of the marks that follows those of the particles.
fn tornWord() -> u32 {
  return (particleCount() + 31u) / 32u;
}

// The first word of a segment of the marks, and the one after its last.
fn markWordsOf(segment: u32) -> vec2u {
  return min(vec2u(segment, segment + 1u) * ((tornWord() + SEGMENTS - 1u) / SEGMENTS), vec2u(tornWord()));
}

struct Edge {
  // 1 for the edge in question, and 0 for the other two.
  which: vec3f,
  // Its length in cells, and over that of its seeded particle's edge or the grid's spacing of particles, if that is more.
  length: f32,
  stretch: f32,
}

// The hoop of a ring or a shell is no edge.
fn mostStretchedEdge(p: u32) -> Edge {
  var most = Edge();
  for (var axis = 0; axis < DIMENSIONS; axis++) {
    let half = particles[p].halfEdges[axis];
    let deformed = 2.0 * length(deformationGradientOf(p) * half);
    let stretch = deformed / max(2.0 * length(half) / particles[p].partExtent[axis], settings.splitSpacing);
    if stretch > most.stretch {
      most = Edge(IDENTITY[axis], deformed, stretch);
    }
  }
  return most;
}

// Such a particle lies in a crack, which its halves would only fill with dust.
fn hasFailed(p: u32) -> bool {
  var failed = false;
  @if(damage) failed = failed || particles[p].matter.state.damage >= 1.0;
  @if(decohesion) failed = failed || particles[p].matter.state.decohesion >= 1.0;
  @if(crossDecohesion) failed = failed || particles[p].matter.state.crossDecohesion >= 1.0;
  return failed;
}
