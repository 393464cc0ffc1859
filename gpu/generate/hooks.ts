/** Writes the functions through which the core and the steps call the features. */
import type { Declaration } from '../core/feature.ts';
import { type Hook, type HookName, HOOKS } from '../core/hooks.ts';
import { qualified } from './structs.ts';

/** `callees` are the full names of the features' functions. */
function hookFunction(name: string, { kind, parameters }: Hook, callees: string[]): string {
  const [first, ...rest] = Object.keys(parameters);
  const head = `fn ${name}(${Object.entries(parameters).map(([parameter, type]) => `${parameter}: ${qualified(type)}`)})`;
  const calls = (start: string): string[] => callees.map((callee) => `${callee}(${[start, ...rest]})`);
  switch (kind) {
    case 'any':
      return `${head} -> bool { return ${calls(first).join(' || ') || false}; }`;
    case 'each':
      return `${head} { ${calls(first)
        .map((call) => `${call};`)
        .join('\n')} }`;
    case 'chain': {
      const steps = calls('result').map((call) => `result = ${call};`);
      return `${head} -> ${qualified(parameters[first])} { var result = ${first};\n${steps.join('\n')}\nreturn result; }`;
    }
  }
}

export function hooksModule(declarations: readonly Declaration[]): string {
  const calleesOf = (name: HookName): string[] =>
    declarations.flatMap(({ folder, hooks = {} }) =>
      Object.entries(hooks).flatMap(([module, names]) =>
        names && names.includes(name) ? qualified(`${folder}/${module}::${name}`) : [],
      ),
    );
  return Object.entries(HOOKS)
    .map(([name, hook]) => hookFunction(name, hook, calleesOf(name as HookName)))
    .join('\n');
}
