-- The particle table, in the chunks of frame -1, gains rows as particles are born, and runs.particles counts only those
-- that the run began with. This is how many rows a frame has values for; null where no particle has been born.
ALTER TABLE frames ADD COLUMN particles INTEGER;

-- One component of one field of a solver's buffer, for its elements start to start + count - 1. A checkpoint's state
-- lists the fields. Checkpoints of formats 2 and 3 are raw bytes in the table checkpoint_chunks, which are not read.
CREATE TABLE checkpoint_fields (
  run INTEGER NOT NULL REFERENCES checkpoints ON DELETE CASCADE,
  buffer TEXT NOT NULL,
  field TEXT NOT NULL, -- the names of its members, joined by dots
  component INTEGER NOT NULL,
  start INTEGER NOT NULL,
  count INTEGER NOT NULL,
  type TEXT NOT NULL, -- float32, float64, int32 or uint32
  codec TEXT NOT NULL, -- shuffle-zstd
  data BLOB NOT NULL,
  PRIMARY KEY (run, buffer, field, component, start)
) STRICT;

-- 1 if it is stored by named fields.
ALTER TABLE checkpoints ADD COLUMN by_fields INTEGER;
