// The result of the scatter that gives the grid everything.
import package::chosen::transfer::PointSums;

alias Sum = PointSums;

@group(0) @binding(8) var<storage, read_write> sums: array<Sum>;
