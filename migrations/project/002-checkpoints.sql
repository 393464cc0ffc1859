-- The latest state from which a run can go on.
CREATE TABLE checkpoints (
  run INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
  version TEXT NOT NULL, -- of Talus
  time REAL NOT NULL,
  warnings TEXT NOT NULL, -- JSON: the run's, up to that time
  state TEXT NOT NULL -- JSON: the solver's, with the size and layout of each buffer
) STRICT;

CREATE TABLE checkpoint_chunks (
  run INTEGER NOT NULL REFERENCES checkpoints ON DELETE CASCADE,
  buffer TEXT NOT NULL,
  start INTEGER NOT NULL, -- in bytes
  data BLOB NOT NULL, -- Zstandard
  PRIMARY KEY (run, buffer, start)
) STRICT;

-- Rows start to start + count - 1 of a history. Runs of format 1 keep theirs in the table history.
CREATE TABLE history_chunks (
  run INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
  start INTEGER NOT NULL,
  count INTEGER NOT NULL,
  data BLOB NOT NULL, -- float64, one column after another, in the codec shuffle-zstd
  PRIMARY KEY (run, start)
) STRICT;

-- The frame that has full precision only because the run stopped there.
ALTER TABLE runs ADD COLUMN stopped_frame INTEGER;

-- 1 if the run failed because the GPU had no room for it.
ALTER TABLE runs ADD COLUMN outgrew_gpu INTEGER;
