import './withoutEval.ts';
import { expose } from 'comlink';
import { taylorOutline } from '../../analysis/display/taylorOutline.ts';
import { checkModel } from '../preview/preview.ts';
import { fragmentSizes } from '../results/fragmentSizes.ts';
import { sketchModel } from '../start/sketch.ts';

const tasks = { checkModel, fragmentSizes, sketchModel, taylorOutline };
export type Tasks = typeof tasks;

expose(tasks);
