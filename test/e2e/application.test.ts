import { describe } from 'vitest';
import { describeInBrowser } from './rig.ts';
import { axisScenarios } from './scenarios/axis.ts';
import { blastScenarios } from './scenarios/blast.ts';
import { editorScenarios } from './scenarios/editor.ts';
import { keepingScenarios } from './scenarios/keeping.ts';
import { landslideScenarios } from './scenarios/landslide.ts';
import { membraneScenarios } from './scenarios/membranes.ts';
import { postProcessingScenarios } from './scenarios/postProcessing.ts';
import { reportScenarios } from './scenarios/report.ts';
import { runScenarios } from './scenarios/runs.ts';
import { shellScenarios } from './scenarios/shell.ts';
import { studyScenarios } from './scenarios/studies.ts';
import { verificationScenarios } from './scenarios/verification.ts';

describeInBrowser('the application', (rig) => {
  describe('runs', () => runScenarios(rig));
  describe('nothing lost', () => keepingScenarios(rig));
  describe('editor', () => editorScenarios(rig));
  describe('post-processing', () => postProcessingScenarios(rig));
  describe('blast', () => blastScenarios(rig));
  describe('axisymmetry', () => axisScenarios(rig));
  describe('membranes', () => membraneScenarios(rig));
  describe('landslides', () => landslideScenarios(rig));
  describe('studies', () => studyScenarios(rig));
  describe('report', () => reportScenarios(rig));
  describe('verification', () => verificationScenarios(rig));
  describe('shell', () => shellScenarios(rig));
});
