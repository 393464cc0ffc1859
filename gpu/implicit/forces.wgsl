// The result of the scatters that give each node one vector.
alias Sum = vec3f;

@group(0) @binding(8) var<storage, read_write> sums: array<Sum>;
