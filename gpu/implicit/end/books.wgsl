// What a step adds to the ledger. Work is by the trapezoidal rule, as the internal energy is.
import package::state::clock::clock;

struct Books {
  work: f32,
  dissipated: f32,
  wallImpulses: array<vec3f, 6>,
}

fn addBooks(a: Books, b: Books) -> Books {
  var sum = Books(a.work + b.work, a.dissipated + b.dissipated, a.wallImpulses);
  for (var face = 0; face < 6; face++) {
    sum.wallImpulses[face] += b.wallImpulses[face];
  }
  return sum;
}

fn keepBooks(books: Books) {
  let sum = addBooks(Books(clock.ledger.work, clock.ledger.dissipated, clock.ledger.wallImpulses), books);
  clock.ledger.work = sum.work;
  clock.ledger.dissipated = sum.dissipated;
  clock.ledger.wallImpulses = sum.wallImpulses;
}
