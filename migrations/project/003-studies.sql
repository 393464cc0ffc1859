CREATE TABLE studies (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  status TEXT NOT NULL,
  owner TEXT, -- the process that is conducting it, as for a run
  version TEXT NOT NULL, -- of Talus
  created_at TEXT NOT NULL, -- ISO 8601
  scheduler TEXT NOT NULL, -- local or slurm
  engine TEXT NOT NULL, -- auto, gpu or cpu
  error TEXT,
  -- The rest are JSON.
  definition TEXT NOT NULL, -- as written
  inputs TEXT NOT NULL, -- what differs between its members
  findings TEXT
) STRICT;

-- Apart from studies, which are read often, because these can be large.
CREATE TABLE study_data (
  study INTEGER PRIMARY KEY REFERENCES studies ON DELETE CASCADE,
  reach TEXT, -- JSON: the probability of being reached, packed as a model's rasters are
  model TEXT NOT NULL -- JSON, as written
) STRICT;

CREATE TABLE study_members (
  study INTEGER NOT NULL REFERENCES studies ON DELETE CASCADE,
  number INTEGER NOT NULL, -- from 1
  label TEXT NOT NULL,
  inputs TEXT NOT NULL, -- JSON: its value of each of the study's
  run INTEGER REFERENCES runs ON DELETE SET NULL,
  outcome TEXT, -- JSON: its measures or its error, once it has ended
  PRIMARY KEY (study, number)
) STRICT;
