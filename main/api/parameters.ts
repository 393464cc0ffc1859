/** What each method of the API accepts. Nothing that comes from a page is used before it has passed here. */
import { basename, isAbsolute } from 'node:path';
import { z } from 'zod';
import { UNIT_SYSTEMS, type UnitSystemName } from '../../analysis/display/displayUnits.ts';
import { formatIssue, InputError, type Path } from '../../model/errors.ts';
import { type MaterialInput, materialSchema } from '../../model/materials/material.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import { parseWith } from '../../model/schema/parse.ts';
import { type StudyInput, studySchema } from '../../analysis/studies/schema.ts';
import { MAP_NAMES } from '../../analysis/terrain/maps.ts';
import { isRecord } from '../formats/json.ts';
import { MAX_INPUT_BYTES, MAX_THREADS } from '../limits.ts';
import type { Api, Call, Method } from './contract.ts';

const path = z
  .string()
  .max(4096)
  .refine((text) => isAbsolute(text) && !text.includes('\0'), 'Give a full path, from the root.');
const index = z.int().min(0);
const library = path.nullable();
const key = z.strictObject({ project: path, run: z.int().min(1) });
const choice = z.strictObject({ field: z.string().max(200), component: z.string().max(200).optional() });
const format = z.enum(['csv', 'vtu']);

function isJson(value: unknown): boolean {
  try {
    return JSON.stringify(value).length <= MAX_INPUT_BYTES;
  } catch {
    return false;
  }
}

/** A model is stored even with faults, so only its form is checked. */
const draft = z.custom<ModelInput>((value) => isRecord(value) && isJson(value), 'A model is a JSON object.');

/** It is kept as written. A fault throws a `ModelError`, so that the page can show it beside the field. */
const material = z.custom<MaterialInput>((value) => parseWith(materialSchema, value));

const content = z.strictObject({
  name: z
    .string()
    .min(1)
    .max(255)
    .refine((name) => name === basename(name), 'Give a name without a folder.'),
  bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array && value.length <= MAX_INPUT_BYTES),
});
const source = z.union([z.strictObject({ path }), content]);

const sources = z.array(source).min(1).max(20);
const coordinateSystem = z.string().min(1).max(20_000).optional();
const length = z.number().positive().optional();
const frame = z.strictObject({ coordinateSystem, extent: z.tuple([z.number(), z.number(), z.number(), z.number()]) });
const mapExport = z.strictObject({
  map: z.enum(MAP_NAMES),
  format: z.enum(['geotiff', 'asc', 'geojson']),
  leastDepth: length,
});

const reportRequest = z.strictObject({
  run: z.int().min(1).optional(),
  fields: z.array(choice).max(20).optional(),
  units: z.enum(Object.keys(UNIT_SYSTEMS) as UnitSystemName[]).optional(),
});

const materialTest = z.strictObject({
  loading: z.enum(['uniaxialStress', 'uniaxialStrain', 'shear']),
  strain: z
    .number()
    .min(-100)
    .max(100)
    .refine((strain) => strain !== 0, 'Give a strain other than 0.'),
  strainRate: z.number().positive(),
  steps: z.int().min(1).max(100_000).optional(),
  cellSize: length,
});

const engine = z.enum(['auto', 'gpu', 'cpu']);
const threads = z.int().min(1).max(MAX_THREADS).optional();
const runOptions = z.strictObject({ engine, threads, modelOf: z.int().min(1).optional() });

const study = z.custom<StudyInput>((value) => parseWith(studySchema, value));
const studyKey = z.strictObject({ project: path, study: z.int().min(1) });

const PARAMETERS: { [Name in Method]: z.ZodType<Parameters<Api[Name]>> } = {
  describeHost: z.tuple([]),
  listEngines: z.tuple([]),
  readPreferences: z.tuple([]),
  savePreferences: z.tuple([z.record(z.string().max(200), z.string().max(100_000))]),
  listFolder: z.tuple([path]),
  listRecentProjects: z.tuple([]),
  createProject: z.tuple([draft]),
  openProject: z.tuple([source, z.enum(['m-kg-s', 'mm-g-ms']).optional()]),
  saveModel: z.tuple([path, draft, z.string().max(200).optional()]),
  copyProject: z.tuple([path, path, z.boolean()]),
  closeProject: z.tuple([path]),
  readMesh: z.tuple([source]),
  importTable: z.tuple([source, z.strictObject({ holder: z.looseObject({}), space: z.unknown().optional() })]),
  importTerrain: z.tuple([sources, z.strictObject({ coordinateSystem, heightUnit: length, into: frame.optional() })]),
  importOutline: z.tuple([sources, frame]),
  listMaterials: z.tuple([library]),
  saveMaterial: z.tuple([library, material]),
  deleteMaterial: z.tuple([library, z.string()]),
  materialResponse: z.tuple([material, materialTest]),
  startRun: z.tuple([path, runOptions]),
  controlRun: z.tuple([key, z.enum(['pause', 'resume', 'cancel'])]),
  resumeRun: z.tuple([key, z.strictObject({ until: z.number().positive().optional(), threads })]),
  deleteRun: z.tuple([key]),
  readRun: z.tuple([key]),
  readHistory: z.tuple([key, index]),
  readField: z.tuple([key, index, choice]),
  readRange: z.tuple([key, choice]),
  readParticle: z.tuple([key, index, index]),
  readParticleHistory: z.tuple([key, index, choice]),
  exportFrame: z.tuple([key, index, format]),
  exportSeries: z.tuple([key, format, path]),
  exportTable: z.tuple([key, index, z.enum(['history', 'gauges', 'measures', 'fragments'])]),
  readMaps: z.tuple([key, index]),
  exportMap: z.tuple([key, index, mapExport]),
  exportReport: z.tuple([path, reportRequest]),
  verifyCase: z.tuple([z.string().max(200), z.strictObject({ engine, small: z.boolean() })]),
  cancelVerification: z.tuple([]),
  listStudies: z.tuple([path]),
  startStudy: z.tuple([path, study, z.strictObject({ engine, threads })]),
  resumeStudy: z.tuple([studyKey, z.strictObject({ retry: z.boolean() })]),
  stopStudy: z.tuple([studyKey]),
  deleteStudy: z.tuple([studyKey]),
  mapOfStudy: z.tuple([studyKey]),
  filesOfStudy: z.tuple([studyKey, z.enum(['csv', ...mapExport.shape.format.options])]),
};

export function parseCall(call: unknown): Call {
  if (!isRecord(call) || typeof call.method !== 'string' || !Object.hasOwn(PARAMETERS, call.method)) {
    throw new InputError('The host has no such method. Reload the page.');
  }
  const { method } = call;
  const result = PARAMETERS[method as Method].safeParse(call.parameters);
  if (result.success) return { method, parameters: result.data } as Call;
  const [{ path: place, message }] = result.error.issues;
  throw new InputError(formatIssue({ path: [method, ...(place as Path)], message }));
}
