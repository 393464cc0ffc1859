// A particle that is born takes over what its parent carried from the step before.
import package::generated::buffers::carried;
import package::generated::model::SURFACES;

fn afterBirth(p: u32, source: u32, share: f32) {
  var inherited = carried[source];
  for (var surface = 0; surface < SURFACES; surface++) {
    inherited.surfaceForces[surface] *= share;
  }
  carried[p] = inherited;
}
