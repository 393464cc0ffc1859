import type { Feature } from '../core/feature.ts';
import { contact } from './contact/feature.ts';
import { erosion } from './erosion/feature.ts';
import { heat } from './heat/feature.ts';
import { lightNodes } from './lightNodes/feature.ts';
import { loads } from './loads/feature.ts';
import { membranes } from './membranes/feature.ts';
import { readings } from './readings/feature.ts';
import { relaxation } from './relaxation/feature.ts';
import { rigidBodies } from './rigid/feature.ts';
import { splitting } from './splitting/feature.ts';
import { stagedBodies } from './stagedBodies/feature.ts';
import { terrain } from './terrain/feature.ts';
import { walls } from './walls/feature.ts';

/** Hooks are called, and passes run, in this order. */
export const FEATURES: readonly Feature[] = [
  rigidBodies,
  walls,
  terrain,
  erosion,
  membranes,
  loads,
  contact,
  relaxation,
  heat,
  lightNodes,
  stagedBodies,
  splitting,
  readings,
];
