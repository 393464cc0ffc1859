// The result of the scatters that give each node one block.
import package::steps::implicit::block::Block;

alias Sum = Block;

@group(0) @binding(8) var<storage, read_write> sums: array<Sum>;
