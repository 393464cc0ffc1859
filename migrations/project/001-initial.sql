-- Values are in SI units. docs/project-file.md describes the format.

CREATE TABLE project (
  id INTEGER PRIMARY KEY CHECK (id = 1),
  model TEXT NOT NULL -- JSON, as written; it may be a draft
) STRICT;

-- The project's material library.
CREATE TABLE materials (
  name TEXT PRIMARY KEY,
  definition TEXT NOT NULL -- JSON, as written
) STRICT;

CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  status TEXT NOT NULL,
  owner TEXT, -- the process that is solving it, as host:pid
  version TEXT NOT NULL, -- of Talus
  created_at TEXT NOT NULL, -- ISO 8601
  end_time REAL NOT NULL,
  particles INTEGER,
  error TEXT,
  -- The rest are JSON.
  engine TEXT,
  fields TEXT,
  history_columns TEXT,
  progress TEXT,
  instability TEXT,
  warnings TEXT NOT NULL DEFAULT '[]',
  measures TEXT NOT NULL DEFAULT '[]'
) STRICT;

-- Apart from runs, whose rows are rewritten at each report of progress, because a model can be large.
CREATE TABLE run_models (
  run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
  model TEXT NOT NULL -- JSON, as written
) STRICT;

CREATE TABLE history (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  number INTEGER NOT NULL, -- from 0
  data BLOB NOT NULL, -- a little-endian float64 for each column
  PRIMARY KEY (run, number)
) STRICT, WITHOUT ROWID;

CREATE TABLE frames (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  frame INTEGER NOT NULL, -- from 0
  step INTEGER NOT NULL,
  time REAL NOT NULL,
  maps TEXT, -- JSON: the place and size of its hazard maps, on terrain
  PRIMARY KEY (run, frame)
) STRICT, WITHOUT ROWID;

-- One component of one field, for particles start to start + count - 1 in order of id; or cells of a map.
CREATE TABLE chunks (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  frame INTEGER NOT NULL, -- -1 for what stays the same through the run
  field TEXT NOT NULL,
  component INTEGER NOT NULL,
  start INTEGER NOT NULL,
  count INTEGER NOT NULL,
  type TEXT NOT NULL, -- float32, float64 or uint32
  codec TEXT NOT NULL, -- shuffle-zstd
  data BLOB NOT NULL,
  PRIMARY KEY (run, frame, field, component, start)
) STRICT;

-- Over the particles that are in the grid, so that a colour scale for a whole run reads no chunk.
CREATE TABLE ranges (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  field TEXT NOT NULL, -- stored or derived
  component TEXT NOT NULL, -- its name, 'magnitude', or '' for the whole field
  frame INTEGER NOT NULL,
  min REAL, -- null where there is no finite value
  max REAL,
  PRIMARY KEY (run, field, component, frame)
) STRICT, WITHOUT ROWID;
