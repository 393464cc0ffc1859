import { shallowReactive } from 'vue';
import type { Dot } from './thumbnail.ts';

/** By the name of the example. Each is made once, however often the start page is shown. */
export const thumbnails = shallowReactive(new Map<string, Dot[]>());
