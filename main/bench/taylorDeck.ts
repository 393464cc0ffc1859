/** The Taylor test as an MPM3D deck, so that Talus and MPM3D-F90 can be timed on the very same file. */
export function taylorDeck(method: 'sgmp' | 'linear' | 'gimp'): string {
  const spacing = 0.38;
  const mass = 8.93e-3 * spacing ** 3;
  const rows: string[] = [];
  for (let k = 0; k < 67; k++) {
    for (let i = -10; i < 10; i++) {
      for (let j = -10; j < 10; j++) {
        const [x, y, z] = [i, j, k].map((index) => (index + 0.5) * spacing);
        if (Math.hypot(x, y) <= 3.8)
          rows.push([rows.length + 1, 1, mass.toExponential(6), x.toFixed(2), y.toFixed(2), z.toFixed(2)].join(' '));
      }
    }
  }
  const wide = method !== 'linear';
  return `mpm3d Taylor bar
! Unit: mm g N ms MPa
nbco 1
nbbo 1
nbmp ${rows.length}
nmat 1
grid -11.4 11.4 -11.4 11.4 ${wide ? '-0.76 27.36' : '0 26.6'}
dcell 0.76
musl on
${wide ? method : ''}
dtscale ${method === 'sgmp' ? 1.5 : 0.8}
endtime 0.08
outtime 0.08
rpttime 0.08
fixed 0 0 0 0 2 0
material
1 sjc 8.93d-3 117.0d3 0.35 157.0 425.0 1.0 0.0 1e-3
seos 1 2 3940 1.49 1.96 0
particle point 1 ${rows.length}
${rows.join('\n')}
velo
body 1 0 0 -190
endv
endi
`;
}
