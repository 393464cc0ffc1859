import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { cacheOutlines } from '../../gpu/engines/cpu/cache.ts';
import { Library } from '../../gpu/wgsl/library.ts';
import { scratchFolder } from '../main/support.ts';

const SOURCE = `struct Item { first: f32, @if(wide) second: u32 }
@group(0) @binding(0) var<storage, read_write> items: array<Item>;`;

function link(source: string, wide: boolean) {
  const sources = { 'root.wgsl': source };
  cacheOutlines(sources);
  return new Library(sources, { conditions: { wide } }).link('root');
}

it('outlines a program that was linked before, unless its source or conditions differ or the cache is damaged', () => {
  const folder = scratchFolder();
  vi.stubEnv('TALUS_CACHE', folder);
  onTestFinished(() => void vi.unstubAllEnvs());
  const [fresh, outlined] = [link(SOURCE, true), link(SOURCE, true)];
  expect([fresh.digest, outlined.digest]).toEqual([undefined, expect.any(String)]);
  expect(outlined.bindings).toEqual(fresh.bindings);
  expect(outlined.code).toBe(fresh.code);

  const file = join(folder, readdirSync(folder)[0]);
  writeFileSync(file, readFileSync(file, 'utf8').replace('u32', 'i32'));
  expect(link(SOURCE, true).bindings).toEqual(fresh.bindings);
  expect(link(SOURCE, false).bindings).not.toEqual(fresh.bindings);
  expect(link(SOURCE.replace('u32', 'i32'), true).bindings).not.toEqual(fresh.bindings);
});
