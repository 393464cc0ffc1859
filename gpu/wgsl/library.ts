import { linkRegistry, type ManglerFn, minimalMangle, parseSrcModule, type SrcMap, type WeslAST } from 'wesl';
import { type Outline, Program } from './program.ts';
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

/** A cache of outlines for one set of sources. A recipe holds everything else that decides a program's code. */
export interface Outlines {
  get(recipe: string): Outline | undefined;
  set(recipe: string, program: Program): void;
}

const OUTLINES = new WeakMap<object, Outlines>();

/** Lets every library of these sources skip linking a program whose outline is in the cache. */
export function keepOutlines(sources: Readonly<Record<string, string>>, outlines: Outlines): void {
  OUTLINES.set(sources, outlines);
}

/** The linker renames whatever shares a name with a local variable anywhere. Engines find buffers by theirs. */
const keepingBufferNames: ManglerFn = (declared, module, name, taken) =>
  declared.declElem?.kind === 'gvar' ? declared.originalName : minimalMangle(declared, module, name, taken);

/** The WGSL modules, ready to link. They import one another in WESL's syntax, and are named as `core/grid/blocks`. */
export class Library {
  readonly #sources: Record<string, string>;
  readonly #specialisation: Specialisation;
  readonly #parsed = new Map<string, WeslAST>();
  readonly #outlines?: Outlines;

  constructor(sources: Readonly<Record<string, string>>, specialisation: Specialisation = {}) {
    this.#sources = { ...sources, ...specialisation.generated };
    this.#specialisation = specialisation;
    this.#outlines = OUTLINES.get(sources);
  }

  get conditions(): Record<string, boolean> {
    return this.#specialisation.conditions ?? {};
  }

  /** All of `root`, and what it uses of other modules. `roles` adds to the chosen modules, and `switches` to the conditions. */
  link(root: string, roles: Record<string, string> = {}, switches: Record<string, boolean> = {}): Program {
    const recipe = JSON.stringify([this.#specialisation, root, roles, switches]);
    const outline = this.#outlines?.get(recipe);
    const program = new Program(() => this.#link(root, roles, switches), outline);
    if (!outline) this.#outlines?.set(recipe, program);
    return program;
  }

  #link(root: string, roles: Record<string, string>, switches: Record<string, boolean>): SrcMap {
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
    return linkRegistry({
      resolver: { resolveModule },
      rootModuleName,
      conditions: { ...this.conditions, ...switches },
      mangler: keepingBufferNames,
    });
  }

  /** The type of each buffer that `module` declares or uses; for an array, of one element. */
  bufferTypes(module: string): Record<string, Type> {
    return Object.fromEntries(
      this.link(module).bindings.map(({ name, type }) => [name, type.kind === 'array' ? type.element : type]),
    );
  }
}
