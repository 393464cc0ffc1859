// The result of the scatter that gives the grid mass and momentum alone.
import package::transfer::cargo::Motion;

alias Sum = Motion;

@group(0) @binding(8) var<storage, read_write> sums: array<Sum>;
