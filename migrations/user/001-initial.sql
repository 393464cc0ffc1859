CREATE TABLE materials (
  name TEXT PRIMARY KEY,
  definition TEXT NOT NULL -- JSON, as written
) STRICT;

CREATE TABLE recent_projects (
  path TEXT PRIMARY KEY,
  name TEXT NOT NULL,
  opened_at TEXT NOT NULL -- ISO 8601
) STRICT;

CREATE TABLE preferences (
  key TEXT PRIMARY KEY,
  value TEXT NOT NULL
) STRICT;
