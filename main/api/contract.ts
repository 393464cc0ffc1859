/**
 * The one API between the application and its host. Types only; values are in SI units, and paths are the host's.
 *
 * Both transports carry the same `Call`, `Reply` and `HostEvent`, and the host validates every argument.
 *
 * **Electron.** The preload script exposes a `Bridge` as `window.talus`. Values cross by structured clone. The page is
 * served from a secure, standard scheme, which its module workers and video encoder need.
 *
 * **`talus ui`.** The host prints `http://127.0.0.1:<port>/#token=<token>`, and serves the page's files, which hold no
 * user data, to any request whose Host is loopback. The page opens one WebSocket to `/api?token=<token>`; the host
 * checks the token, Host and Origin before the upgrade. Each message is one binary CBOR value with plain maps and
 * RFC 8746 typed arrays: a `SocketCall` from the page, a `SocketMessage` from the host. Replies come in any order.
 * Runs go on when the page disconnects. There are no native dialogs, and the host may be another machine, so the page
 * browses with `listFolder`, sends its own files as `FileContent`, and saves `FileContent` as a download.
 *
 * **Content security policy**, on both: `default-src 'none'; script-src 'self'; style-src 'self'; worker-src 'self';
 * img-src 'self' data: blob:; connect-src 'self'; base-uri 'none'; form-action 'none'`.
 */
import type { UnitSystemName } from '../../analysis/display/displayUnits.ts';
import type { Issue } from '../../model/errors.ts';
import type { Mesh } from '../../model/geometry/mesh.ts';
import type { MaterialInput } from '../../model/materials/material.ts';
import type { MaterialResponse, MaterialTest } from '../../model/materials/response.ts';
import type { MeasuredValue } from '../../analysis/measures/types.ts';
import type { FieldChoice, FieldInfo, FlowMaps, History, ParticleTable, ValueRange } from '../../model/results.ts';
import type { EngineChoice, EngineInfo, Instability, Progress } from '../../model/run.ts';
import type { ModelInput } from '../../model/schema/model.ts';
import type { PackedRaster } from '../../model/schema/terrain.ts';
import type { Study } from '../../analysis/studies/results.ts';
import type { StudyInput } from '../../analysis/studies/schema.ts';
import type { MapName } from '../../analysis/terrain/maps.ts';
import type { Extent, Raster } from '../../model/terrain/raster.ts';
import type { Polygon } from '../../model/terrain/region.ts';
import type { CaseResult } from '../../analysis/verification/case.ts';
import type { ReadCurve } from '../../model/tables/curves.ts';
import type { ListedParticles } from '../../model/tables/particles.ts';

export interface HostInfo {
  version: string;
  /** Where a project goes until the user saves it elsewhere. */
  projectsFolder: string;
  /** The file named at launch, for the page to open. */
  launchPath?: string;
}

/** Kept per user by the host, since the page's origin changes with each launch. The keys are the page's own. */
export type Preferences = Record<string, string>;

export interface Folder {
  path: string;
  /** Absent at the root. */
  parent?: string;
  /** Without hidden entries. */
  entries: { name: string; path: string; kind: 'folder' | 'file' }[];
}

export interface FileContent {
  /** Without a folder. Its extension tells the format. */
  name: string;
  bytes: Uint8Array;
}

export type FileSource = { path: string } | FileContent;

export type DeckUnits = 'm-kg-s' | 'mm-g-ms';

export interface Project {
  /** Names the project in other calls, which refuse a path that has not been opened or created. */
  path: string;
  /** As written. It may be a draft that does not pass `parseModel`. */
  model: ModelInput;
  /** Oldest first. */
  runs: RunSummary[];
  /** Names this state of the model, for `saveModel`. */
  revision: string;
  /** What a reader had to say about an imported file, or why the file can only be read. */
  warnings: string[];
}

export interface RecentProject {
  path: string;
  /** The model's name. */
  name: string;
  /** ISO 8601. */
  openedAt: string;
}

/** `interrupted` is a run whose host died. */
export type RunStatus = 'queued' | 'running' | 'paused' | 'completed' | 'cancelled' | 'failed' | 'interrupted';

export interface RunSummary {
  /** Unique in its project. */
  id: number;
  status: RunStatus;
  /** ISO 8601. */
  createdAt: string;
  endTime: number;
  /** The time of each frame that can be read. */
  frameTimes: number[];
  /** These three are absent until the solver starts. */
  engine?: EngineInfo;
  particles?: number;
  progress?: Progress;
  warnings: string[];
  /** Why the run failed. */
  error?: string;
  instability?: Instability;
  /** At the last frame, once the run has ended. */
  measures: MeasuredValue[];
  /** How many rows its particle table has: `particles`, and those that have been born since. */
  tableRows?: number;
  /** The time of its checkpoint. */
  checkpointTime?: number;
  /** It has no checkpoint that this version reads, so to resume it is to run it again from the start. */
  startsAgain: boolean;
  /** It is going on in another window or command. */
  elsewhere: boolean;
  /** It failed because the GPU had no room for it. */
  outgrewGpu: boolean;
}

export interface RunRequest {
  engine: EngineChoice;
  threads?: number;
  /** The run whose model to take, in place of the saved one. */
  modelOf?: number;
}

export interface RunKey {
  project: string;
  run: number;
}

/** What stays the same through a run that has started. */
export interface RunSetup {
  /** The frozen copy that was run, as written. */
  model: ModelInput;
  /** The stored fields, then the derived ones. */
  fields: FieldInfo[];
  table: ParticleTable;
}

export type { FieldChoice, History, ValueRange };

export interface FieldValues extends ValueRange {
  /** In the order of the particle table. */
  values: Float32Array;
}

export type ExportFormat = 'csv' | 'vtu';

/** What a run gives as CSV, beside its particles. */
export type TableName = 'history' | 'gauges' | 'measures' | 'fragments';

/** What other data must line up with: the terrain's system, and its extent in the model's coordinates. */
export interface TerrainFrame {
  coordinateSystem?: string;
  extent: Extent;
}

export interface TerrainOptions {
  /** This and `heightUnit` override what the file says. */
  coordinateSystem?: string;
  heightUnit?: number;
  /** For a second surface. */
  into?: TerrainFrame;
}

export interface ImportedTerrain {
  survey: { file: string; raster: PackedRaster };
  coordinateSystem?: string;
  warnings: string[];
}

/** A particle list or a measured curve as written, for what it says about its file, and the space of its model. */
export interface TableUse {
  holder: Record<string, unknown>;
  space?: unknown;
}

export interface ImportedTable {
  content: ListedParticles | ReadCurve;
  warnings: string[];
}

export interface ImportedOutline {
  outline: { file: string; polygons: Polygon[] };
  warnings: string[];
}

export interface MapExport {
  map: MapName;
  format: 'geotiff' | 'asc' | 'geojson';
  /** Where the flow was shallower, the map has no data. Left out, the run's own. */
  leastDepth?: number;
}

export interface ReportRequest {
  /** Left out, the latest with frames that is no member of a study. */
  run?: number;
  /** The fields to draw, in place of those that suit the model. */
  fields?: FieldChoice[];
  units?: UnitSystemName;
}

export type { MaterialResponse, MaterialTest };

export interface VerificationProgress {
  name: string;
  /** How many runs the case has started, and how much of the last one is done, from 0 to 1. */
  runs: number;
  share: number;
}

export interface Verification {
  result: CaseResult;
  engine: EngineInfo;
  small: boolean;
  seconds: number;
}

export interface StudyKey {
  project: string;
  study: number;
}

/** A study has no events of its own: its members are runs, and the page reads it again as they change. */
export interface StudyApi {
  /** Oldest first. */
  listStudies(project: string): Promise<Study[]>;
  /** Freezes the saved model, and queues the members one after another. It returns the study's id. */
  startStudy(project: string, study: StudyInput, options: { engine: EngineChoice; threads?: number }): Promise<number>;
  /** With `retry`, the members that failed are run again. */
  resumeStudy(key: StudyKey, options: { retry: boolean }): Promise<void>;
  /** Returns once it has ended. It can be resumed. Cancelling a member's run does the same. */
  stopStudy(key: StudyKey): Promise<void>;
  /** With the runs of its members. */
  deleteStudy(key: StudyKey): Promise<void>;
  /** The probability of being reached, with the model for its terrain. Null for a study without one. */
  mapOfStudy(key: StudyKey): Promise<{ reach: Raster; model: ModelInput } | null>;
  /** Its members as CSV, or its map and any files that belong beside that. */
  filesOfStudy(key: StudyKey, format: 'csv' | MapExport['format']): Promise<FileContent[]>;
}

export interface Api extends StudyApi {
  describeHost(): Promise<HostInfo>;
  /** The engines that can run here, the one that `auto` picks first. It may take a second or two. */
  listEngines(): Promise<EngineInfo[]>;
  readPreferences(): Promise<Preferences>;
  savePreferences(preferences: Preferences): Promise<void>;
  listFolder(path: string): Promise<Folder>;

  /** Newest first, without files that are gone. */
  listRecentProjects(): Promise<RecentProject[]>;
  /** Makes a file in the projects folder, named after the model. It never replaces one. */
  createProject(model: ModelInput): Promise<Project>;
  /**
   * Opens a `.talus` path where it is. A `.json` model, an `.mpm` deck or any `FileContent` becomes a new project in
   * the projects folder. A deck that does not name its units fails with the code `deckUnits` until they are given.
   */
  openProject(source: FileSource, deckUnits?: DeckUnits): Promise<Project>;
  /**
   * Stores the model even if it has faults, so that no edit is lost, and returns its revision. Given the revision that
   * was edited, it fails with `changed` rather than replace what another window or command has stored since.
   */
  saveModel(project: string, model: ModelInput, edited?: string): Promise<string>;
  /** Copies the project with its runs, and opens the copy. A file in the way fails with `exists` unless `replace`. */
  copyProject(project: string, path: string, replace: boolean): Promise<Project>;
  /** The file is released once its runs have ended. */
  closeProject(project: string): Promise<void>;
  /** An STL file, in its own unit. */
  readMesh(source: FileSource): Promise<Mesh>;
  /** A particle list or a measured curve. */
  importTable(source: FileSource, use: TableUse): Promise<ImportedTable>;
  /** One file and its sidecars, such as a `.prj`, in any order. Those beside a path are found by the host. */
  importTerrain(sources: FileSource[], options: TerrainOptions): Promise<ImportedTerrain>;
  importOutline(sources: FileSource[], into: TerrainFrame): Promise<ImportedOutline>;

  /** A library is a project's, or the user's where `project` is null. Names are unique in it; saving replaces. */
  listMaterials(project: string | null): Promise<MaterialInput[]>;
  saveMaterial(project: string | null, material: MaterialInput): Promise<void>;
  deleteMaterial(project: string | null, name: string): Promise<void>;
  /** From the solver's own kernel, at one point. */
  materialResponse(material: MaterialInput, test: MaterialTest): Promise<MaterialResponse>;

  /** Freezes the saved model and queues it. The host solves one run at a time; a paused run keeps its turn. */
  startRun(project: string, options: RunRequest): Promise<RunSummary>;
  /** A cancelled run keeps its frames, and can be resumed. */
  controlRun(key: RunKey, action: 'pause' | 'resume' | 'cancel'): Promise<void>;
  /** Queues a run that has stopped, to go on from its checkpoint on the same engine. `until` extends it. */
  resumeRun(key: RunKey, options: { until?: number; threads?: number }): Promise<RunSummary>;
  deleteRun(key: RunKey): Promise<void>;

  readRun(key: RunKey): Promise<RunSetup>;
  /** The rows from number `from` on, counted from 0. */
  readHistory(key: RunKey, from: number): Promise<History>;
  /** Reads one stored field of one frame. */
  readField(key: RunKey, frame: number, choice: FieldChoice): Promise<FieldValues>;
  /** Over every frame so far. */
  readRange(key: RunKey, choice: FieldChoice): Promise<ValueRange>;
  /** The components of every field, for the particle in row `particle` of the table. */
  readParticle(key: RunKey, frame: number, particle: number): Promise<Record<string, number[]>>;
  /** One number a frame. The choice must name a scalar. */
  readParticleHistory(key: RunKey, particle: number, choice: FieldChoice): Promise<number[]>;
  exportFrame(key: RunKey, frame: number, format: ExportFormat): Promise<FileContent>;
  /** Writes every frame into a new folder inside `folder`, and returns that new folder. */
  exportSeries(key: RunKey, format: ExportFormat, folder: string): Promise<string>;
  /** Only the fragments depend on the frame. */
  exportTable(key: RunKey, frame: number, table: TableName): Promise<FileContent>;
  /** Null for a run without terrain. */
  readMaps(key: RunKey, frame: number): Promise<FlowMaps | null>;
  /** The map's own file, and then any that belong beside it. */
  exportMap(key: RunKey, frame: number, request: MapExport): Promise<FileContent[]>;
  /** One HTML file about a run and the project's studies. */
  exportReport(project: string, request: ReportRequest): Promise<FileContent>;

  /** Runs a case in memory, beside the queue. It gives null if it is cancelled, which the next call also does. */
  verifyCase(name: string, options: { engine: EngineChoice; small: boolean }): Promise<Verification | null>;
  cancelVerification(): Promise<void>;
}

/**
 * What a native menu asks of the page. The page handles the shortcuts itself, so a menu only shows them:
 * Ctrl+N, Ctrl+O, Ctrl+S, Ctrl+Shift+S, none, Ctrl+Z, Ctrl+Shift+Z, Ctrl+Enter, none, none, Ctrl+1 to Ctrl+5, F1.
 */
export type Command =
  | 'new'
  | 'open'
  | 'save'
  | 'saveAs'
  | 'close'
  | 'undo'
  | 'redo'
  | 'run'
  | 'pauseOrResume'
  | 'cancel'
  | 'showModel'
  | 'showMaterials'
  | 'showResults'
  | 'showVerification'
  | 'showStudies'
  | 'showShortcuts';

export type HostEvent =
  /** On each change of status, each stored frame, and progress a few times a second. What it names can be read. */
  | { type: 'run'; project: string; run: RunSummary }
  | { type: 'runDeleted'; project: string; run: number }
  /** A few times a second while a case runs. */
  | { type: 'verification'; progress: VerificationProgress }
  /** Electron only: a menu item. */
  | { type: 'command'; command: Command }
  /** Electron only: a recent file, or one that the system hands over. */
  | { type: 'open'; path: string };

export type Method = keyof Api;
export type Call = { [Name in Method]: { method: Name; parameters: Parameters<Api[Name]> } }[Method];

export interface Failure {
  /** `input` is for the user to fix; `internal` is a bug in Talus. */
  code: 'input' | 'exists' | 'changed' | 'deckUnits' | 'gpuMemory' | 'checkpoint' | 'internal';
  /** Names the thing, the cause and the way out. */
  message: string;
  issues?: Issue[];
}

export type Reply = { result: unknown } | { failure: Failure };

export type SocketCall = Call & { id: number };
export type SocketMessage = (Reply & { id: number }) | { event: HostEvent };

export interface PathRequest {
  kind: 'open' | 'save' | 'folder';
  title: string;
  /** Without dots. */
  extensions: string[];
  /** A folder, or for `save` a file. */
  startAt: string;
}

export interface Bridge {
  /** Never rejects: an error would lose its fields on the way. */
  call(call: Call): Promise<Reply>;
  listen(listener: (event: HostEvent) => void): void;
  /** A native dialog; null if it is dismissed. For `save`, the user has agreed to replace what is there. */
  choosePath(request: PathRequest): Promise<string | null>;
  /** Where a dropped file is; empty if it is not on disk. */
  pathOf(file: File): string;
}
