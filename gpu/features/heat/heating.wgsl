// What a step of strain does to the temperature and the volume, once the laws have acted.
import package::core::motion::StrainStep;
import package::core::particles::volumeOf;
import package::core::tensor::{deviatorOf, unpack};
import package::features::heat::conduction::{thermalOf, warm};
import package::features::heat::expansion::expand;
import package::generated::buffers::particles;
import package::materials::point::vonMisesOf;

fn afterStrain(p: u32, before: StrainStep, duration: f32) {
  // The temperature that the laws were given.
  var temperature = before.matter.state.temperature;
  @if(implicitHeat) temperature += package::features::heat::implicit::temperatureChangeOf(p);
  @if(expands) expand(p, before, temperature);

  let thermal = thermalOf(p);
  var generated = (particles[p].matter.state.temperature - temperature) * thermal.specificHeat;
  @if(plasticStrain) if thermal.heatFraction > 0.0 {
    let stress = vonMisesOf(deviatorOf(unpack(particles[p].matter.stress)));
    let flow = particles[p].matter.state.plasticStrain - before.matter.state.plasticStrain;
    generated = thermal.heatFraction * stress * flow * volumeOf(p) / particles[p].mass;
    warm(p, generated / thermal.specificHeat);
  }
  particles[p].generatedHeat += generated;
}
