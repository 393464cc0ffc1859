/** How each kind of pass is carried out on the CPU. */
import type { Library } from '../../wgsl/library.ts';
import type { Program } from '../../wgsl/program.ts';
import type { Extent, Pass } from '../engine.ts';
import type { Kernel } from './scheduler.ts';

export interface Planned {
  kind: Kernel['kind'];
  program: Program;
  over?: Extent;
}

export function plan(library: Library, pass: Pass): Planned[] {
  const map = (roles: Record<string, string>): Planned => ({
    kind: 'range',
    program: library.link('engines/cpu/map', roles),
  });
  switch (pass.kind) {
    case 'map':
      return [map({ kernel: pass.kernel })];
    case 'reduce':
      return [{ kind: 'range', program: library.link('engines/cpu/reduce', { kernel: pass.kernel }), over: pass.over }];
    case 'scatter': {
      const roles = { scatter: pass.kernel, sums: pass.into };
      return [
        map({ ...roles, kernel: 'engines/cpu/clear' }),
        { kind: 'tiles', program: library.link('engines/cpu/scatter', roles, { additive: pass.additive === true }) },
      ];
    }
    case 'sort':
      return [map({ kernel: 'engines/cpu/homeTiles' }), { ...map({ kernel: 'engines/cpu/footprints' }), kind: 'sort' }];
  }
}
