/**
 * Machine code for a kernel's loop, made by the system's C compiler where there is one. It has four or eight lanes to
 * WebAssembly's two, and gives the same bits. So whatever goes wrong here costs only time.
 */
import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { InputError } from '../../../model/errors.ts';
import { keep, kept } from '../../node/diskCache.ts';
import { packageRoot } from '../../node/sources.ts';
import type { Program } from '../../wgsl/program.ts';
import { digestOf, fileFor, routinesOf } from './cache.ts';

/** The widest first, each with what it needs of the processor, as Linux and the compilers name it. */
const FEATURES = { avx512: ['avx512f', 'avx512dq', 'avx512vl', 'fma'], avx2: ['avx2', 'fma'] };
export type InstructionSet = keyof typeof FEATURES;

/** The translator has decided which operations are fused, and has already simplified the code. */
const OPTIONS = ['-O1', '-ffp-contract=off', '-fno-strict-aliasing', '-w', '-fPIC'];

/** The instruction sets that this machine can run. */
export function instructionSets(): InstructionSet[] {
  if (process.platform !== 'linux' || process.arch !== 'x64' || !existsSync('/proc/cpuinfo')) return [];
  const flags = /^flags\s*:(.*)/m.exec(readFileSync('/proc/cpuinfo', 'utf8'))?.[1].split(' ') ?? [];
  return (Object.keys(FEATURES) as InstructionSet[]).filter((set) => FEATURES[set].every((one) => flags.includes(one)));
}

export class NativeCompiler {
  readonly #set: InstructionSet;
  readonly title: 'AVX2' | 'AVX-512';
  /** Every kernel is to be compiled, however little it runs. */
  readonly eager: boolean;
  readonly #command = process.env.TALUS_CC || 'cc';
  readonly #headers: string;

  /** Undefined where `TALUS_NATIVE` is `off`, or the machine has none of the instruction sets. */
  static find(): NativeCompiler | undefined {
    const wanted = process.env.TALUS_NATIVE;
    if (wanted === 'off') return undefined;
    const sets = instructionSets();
    const set = wanted ? sets.find((one) => one === wanted) : sets.at(0);
    if (wanted && !set)
      throw new InputError(
        `TALUS_NATIVE is "${wanted}", which this machine cannot run. Unset it, or set it to ${[...sets, 'off'].join(' or ')}.`,
      );
    return set && new NativeCompiler(set, Boolean(wanted));
  }

  private constructor(set: InstructionSet, eager: boolean) {
    this.#set = set;
    this.title = set === 'avx2' ? 'AVX2' : 'AVX-512';
    this.eager = eager;
    const folder = join(packageRoot(), 'gpu/engines/cpu/targets');
    this.#headers = ['addon', set, 'lanes'].map((name) => readFileSync(join(folder, `${name}.h`), 'utf8')).join('\n');
  }

  #fileFor(program: Program, extension: string, compiler = ''): string {
    return fileFor([digestOf(program), this.#headers, OPTIONS, compiler].join(), extension);
  }

  /** The program's addon, if the cache has it whole. */
  cached(program: Program): string | undefined {
    const file = this.#fileFor(program, 'node');
    return kept(file) && file;
  }

  /** Compiles these into the cache. A compiler's refusal is kept too, with its cause, so that later runs do not try again. */
  async build(programs: Program[]): Promise<void> {
    const missing = programs.filter((program) => !this.cached(program));
    if (missing.length === 0) return;
    let folder: string | undefined;
    try {
      const { stdout: version } = await promisify(execFile)(this.#command, ['--version']);
      const refusalOf = (program: Program): string => this.#fileFor(program, 'refused', version);
      const wanted = missing.filter((program) => !existsSync(refusalOf(program)));
      if (wanted.length === 0) return;
      const header = join((folder = mkdtempSync(join(tmpdir(), 'talus-cc-'))), 'lanes.h');
      writeFileSync(header, this.#headers);
      // Reading the intrinsics takes the compiler longer than most kernels do, so it does that once.
      await this.#compile('-x', 'c-header', header, '-o', `${header}.gch`);
      const work = async (): Promise<void> => {
        for (let program; (program = wanted.pop());) {
          const refusal = await this.#buildOne(program, header);
          if (refusal) keep(refusalOf(program), refusal);
        }
      };
      await Promise.allSettled(Array.from({ length: availableParallelism() }, work));
    } catch {
      // There is no compiler or no room, or the compiler was killed.
    } finally {
      if (folder) rmSync(folder, { recursive: true, force: true });
    }
  }

  /** Returns the compiler's complaint, if it has one. */
  async #compile(...words: string[]): Promise<string | undefined> {
    try {
      await promisify(execFile)(this.#command, [...OPTIONS, ...FEATURES[this.#set].map((one) => `-m${one}`), ...words]);
      return undefined;
    } catch (error) {
      if (typeof (error as { code?: unknown }).code === 'number') return String(error);
      throw error;
    }
  }

  /** Returns why it cannot be built, if it cannot. */
  async #buildOne(program: Program, header: string): Promise<string | undefined> {
    const { toC } = await import('./targets/c.ts');
    const text = toC((await routinesOf(program)).find(({ name }) => name === 'runRange')!);
    const name = join(dirname(header), randomUUID());
    writeFileSync(`${name}.c`, text);
    const complaint = await this.#compile('-include', header, '-shared', '-nostdlib', `${name}.c`, '-o', name);
    if (complaint) return complaint;
    keep(this.#fileFor(program, 'node'), readFileSync(name));
    return undefined;
  }
}
