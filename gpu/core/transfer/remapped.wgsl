// The result of the scatter that gives the grid mass and momentum alone.
import package::chosen::transfer::PointMomentum;

alias Sum = PointMomentum;

@group(0) @binding(8) var<storage, read_write> sums: array<Sum>;
