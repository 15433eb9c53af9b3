export const migrations = [
  `
  -- A dropped key has no name and has expired. The sweep removes it, with its rows in the other tables.
  CREATE TABLE keys (
    id INTEGER PRIMARY KEY,
    space TEXT NOT NULL,
    name TEXT,
    kind TEXT NOT NULL,
    expires_at INTEGER,
    value TEXT NOT NULL, -- a bitmap's is its version
    change_log TEXT NOT NULL DEFAULT '',
    UNIQUE (space, name)
  ) STRICT;
  CREATE INDEX keys_by_expiry ON keys (expires_at) WHERE expires_at IS NOT NULL;

  CREATE TABLE fields (key_id INTEGER, name TEXT, value TEXT NOT NULL, PRIMARY KEY (key_id, name)) STRICT, WITHOUT ROWID;
  CREATE TABLE items (key_id INTEGER, at INTEGER, value TEXT NOT NULL, PRIMARY KEY (key_id, at)) STRICT, WITHOUT ROWID;
  CREATE TABLE chunks (key_id INTEGER, at INTEGER, bytes BLOB NOT NULL, PRIMARY KEY (key_id, at)) STRICT;
  `,
];
