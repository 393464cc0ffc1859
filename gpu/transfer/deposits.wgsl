// The result of the scatter that gives the grid everything.
import package::chosen::transfer::Deposit;

alias Sum = Deposit;

@group(0) @binding(8) var<storage, read_write> sums: array<Sum>;
