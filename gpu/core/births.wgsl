// Particles that are born during a run. The particle buffer ends in spare slots, which are absent particles until one is
// born there. Each birth is logged, and from that log the host gives the particle its number and its row in the results.
import package::core::motion::displace;
import package::core::particles::particleCount;
import package::generated::buffers::{births, clock, particles};
import package::generated::hooks::afterBirth;
import package::generated::model::CROWDED;
import package::generated::structs::shareOfParticle;

struct Birth {
  // From the undeformed centre of its parent to its own.
  offset: vec3f,
  // Of its parent's mass.
  share: f32,
  slot: u32,
  // The parent's slot. A birth into that same slot is the end of the parent.
  source: u32,
}

// Takes so many spare slots and places in the log, or else stops the clock for the host to make room.
fn reserveBirths(slots: u32, count: u32) {
  clock.slotsWanted = clock.slotsInUse + slots;
  clock.birthsWanted = clock.birthCount + count;
  if clock.slotsWanted > particleCount() || clock.birthsWanted > arrayLength(&births) {
    clock.status = CROWDED;
    return;
  }
  clock.slotsInUse = clock.slotsWanted;
  clock.birthCount = clock.birthsWanted;
}

// Makes a particle of a part of another, with the same state. `index` is its place in the log.
fn giveBirth(index: u32, birth: Birth) {
  births[index] = birth;
  let p = birth.slot;
  particles[p] = shareOfParticle(particles[birth.source], birth.share);
  particles[p].origin += birth.offset;
  afterBirth(p, birth.source, birth.share);
  displace(p, particles[p].matter.displacementGradient * birth.offset);
}
