import { launch } from './launch.js';

await launch('main/start.ts', 'out/main/start.js');
