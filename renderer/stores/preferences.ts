import { usePreferredDark } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, shallowRef, watchEffect, type WritableComputedRef } from 'vue';
import type { HostInfo, Preferences } from '../../main/api/contract.ts';
import {
  type DisplayUnit,
  displayUnit,
  UNIT_SYSTEMS,
  type UnitSystemName,
} from '../../analysis/display/displayUnits.ts';
import { DARK, LIGHT } from '../../analysis/display/palette.ts';
import type { EngineChoice } from '../../model/run.ts';
import type { Dimension } from '../../model/units.ts';
import { api } from '../host/client.ts';

export const usePreferences = defineStore('preferences', () => {
  const host = shallowRef<HostInfo>();
  const saved = shallowRef<Preferences>({});

  /** The first choice is the default. */
  function preference<Value extends string>(key: string, choices: Value[]): WritableComputedRef<Value> {
    return computed({
      get: () => choices.find((choice) => choice === saved.value[key]) ?? choices[0],
      set: (value) => void api.savePreferences((saved.value = { ...saved.value, [key]: value })),
    });
  }

  const theme = preference('theme', ['system', 'light', 'dark']);
  const units = preference('units', Object.keys(UNIT_SYSTEMS) as UnitSystemName[]);
  const engine = preference<EngineChoice>('engine', ['auto', 'gpu', 'cpu']);

  const systemIsDark = usePreferredDark();
  const dark = computed(() => (theme.value === 'system' ? systemIsDark.value : theme.value === 'dark'));
  /** Back at the system's own theme, the page follows the system again. */
  function toggleTheme(): void {
    theme.value = dark.value !== systemIsDark.value ? 'system' : dark.value ? 'light' : 'dark';
  }
  const palette = computed(() => (dark.value ? DARK : LIGHT));
  watchEffect(() => document.documentElement.classList.toggle('dark', dark.value));

  const unitFor = (dimension: Dimension, magnitude: number): DisplayUnit =>
    displayUnit(units.value, dimension, magnitude);
  const format = (value: number, dimension: Dimension, digits?: number): string =>
    unitFor(dimension, value).format(value, digits);

  async function load(): Promise<void> {
    [host.value, saved.value] = await Promise.all([api.describeHost(), api.readPreferences()]);
  }

  return { host, toggleTheme, units, engine, dark, palette, unitFor, format, load };
});
