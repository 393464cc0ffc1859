import { linkRegistry, parseSrcModule, type WeslAST } from 'wesl';
import { Program } from './program.ts';
import type { Type } from './types.ts';

/** What makes the kernels specific to one model. */
export interface Specialisation {
  /** Switches for `@if`. */
  conditions?: Record<string, boolean>;
  /** `import package::chosen::basis::…` reads the module that `chosen.basis` names. */
  chosen?: Record<string, string>;
  /** Modules written for this model, by path. */
  generated?: Record<string, string>;
}

/** The WGSL modules, ready to link. They import one another in WESL's syntax, and are named as `grid/blocks`. */
export class Library {
  readonly #sources: Record<string, string>;
  readonly #specialisation: Specialisation;
  readonly #parsed = new Map<string, WeslAST>();

  constructor(sources: Readonly<Record<string, string>>, specialisation: Specialisation = {}) {
    this.#sources = { ...sources, ...specialisation.generated };
    this.#specialisation = specialisation;
  }

  get conditions(): Record<string, boolean> {
    return this.#specialisation.conditions ?? {};
  }

  /** All of `root`, and what it uses of other modules. `roles` adds to the chosen modules, and `switches` to the conditions. */
  link(root: string, roles: Record<string, string> = {}, switches: Record<string, boolean> = {}): Program {
    const chosen = { ...this.#specialisation.chosen, ...roles };
    const resolveModule = (modulePath: string): WeslAST | undefined => {
      const file = `${modulePath.split('::').slice(1).join('/')}.wgsl`;
      const text = this.#sources[file];
      if (text === undefined) return undefined;
      const src = text.replace(/chosen::(\w+)/g, (whole, role: string) => chosen[role]?.replaceAll('/', '::') ?? whole);
      const key = file + src;
      if (!this.#parsed.has(key)) {
        this.#parsed.set(
          key,
          parseSrcModule({ modulePath, debugFilePath: `gpu/${file}`, src }, { keepComments: false }),
        );
      }
      return this.#parsed.get(key);
    };
    const rootModuleName = `package::${root.replaceAll('/', '::')}`;
    return new Program(
      linkRegistry({ resolver: { resolveModule }, rootModuleName, conditions: { ...this.conditions, ...switches } }),
    );
  }

  /** The type of each buffer that `module` declares or uses; for an array, of one element. */
  bufferTypes(module: string): Record<string, Type> {
    return Object.fromEntries(
      this.link(module).bindings.map(({ name, type }) => [name, type.kind === 'array' ? type.element : type]),
    );
  }
}
