#!/usr/bin/env node
import { launch } from './launch.js';

await launch('main/cli/main.ts', 'out/main/cli.js');
