import './withoutEval.ts';
import { expose } from 'comlink';
import { checkModel } from '../preview/preview.ts';
import { taylorOutline } from '../results/taylorOutline.ts';
import { sketchModel } from '../start/sketch.ts';

const tasks = { checkModel, sketchModel, taylorOutline };
export type Tasks = typeof tasks;

expose(tasks);
