// What particles give the grid at the start of any step, and what each node then holds.
import package::chosen::transfer::sumsAtNode;
import package::core::geometry::{ACTIVE, inPlane};
import package::core::grid::blocks::Site;
import package::core::grid::ghosts::{Image, firstGhostOf, imageOf, itself, nextGhost};
import package::generated::buffers::particles;
import package::generated::hooks::mapToGrid;
import package::generated::mapping::{NodeSums, Source, addNodeSums};

// Mass, momentum, and whatever the features map. Each kind of step adds its own forces.
fn withParticle(given: Source, p: u32, step: f32) -> Source {
  var source = given;
  source.mass = particles[p].mass;
  source.momentum = source.mass * particles[p].velocity * vec3f(ACTIVE);
  @if(affine) source.momentumGradient = source.mass * inPlane(particles[p].velocityGradient);
  return mapToGrid(source, p, step);
}

// A node together with its ghosts.
struct Folded {
  sums: NodeSums,
  // What the particles see of it, for the force on the walls: vectors without each ghost's signs, and the mass with them.
  unsigned: NodeSums,
  signedMass: vec3f,
}

fn withImage(folded: Folded, image: Image, field: u32) -> Folded {
  let given = sumsAtNode(image.coordinate, field);
  return Folded(
    addNodeSums(folded.sums, given, image.weight, image.signs),
    addNodeSums(folded.unsigned, given, image.weight, vec3f(1.0)),
    folded.signedMass + given.mass * (image.weight * image.signs),
  );
}

fn foldedAt(site: Site) -> Folded {
  var folded = withImage(Folded(), itself(site.coordinate), site.field);
  for (var ghost = firstGhostOf(site.coordinate); ghost.walls != 0u; ghost = nextGhost(ghost)) {
    folded = withImage(folded, imageOf(ghost), site.field);
  }
  return folded;
}
