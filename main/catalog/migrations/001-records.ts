import { randomInt } from 'node:crypto';
import type { Database } from 'better-sqlite3';

const TABLES = `
  CREATE TABLE change (
    id INTEGER PRIMARY KEY,
    at TEXT NOT NULL,
    operator TEXT NOT NULL,
    action TEXT NOT NULL,
    summary TEXT NOT NULL,
    undoes INTEGER,
    added INTEGER NOT NULL DEFAULT 0,
    updated INTEGER NOT NULL DEFAULT 0,
    deleted INTEGER NOT NULL DEFAULT 0
  ) STRICT;
  CREATE INDEX change_undoes ON change (undoes) WHERE undoes IS NOT NULL;

  -- One state of a record. Rows are never changed or removed.
  CREATE TABLE version (
    id INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    schema TEXT NOT NULL,
    parent_id INTEGER,
    attributes TEXT,
    original BLOB,
    body TEXT NOT NULL
  ) STRICT;

  -- Every record there has ever been, in order of entry. A deleted one has no version.
  CREATE TABLE record (
    id INTEGER PRIMARY KEY,
    version_id INTEGER,
    kind TEXT NOT NULL,
    schema TEXT NOT NULL,
    parent_id INTEGER,
    control_number TEXT,
    created_change INTEGER NOT NULL,
    updated_change INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX record_kind ON record (kind) WHERE version_id IS NOT NULL;
  CREATE INDEX record_parent ON record (parent_id) WHERE version_id IS NOT NULL AND parent_id IS NOT NULL;
  CREATE INDEX record_control_number ON record (control_number) WHERE version_id IS NOT NULL;
  CREATE INDEX record_updated ON record (updated_change);

  -- What a change set did to a record. A null version means that the record was not in the catalog.
  CREATE TABLE revision (
    change_id INTEGER NOT NULL,
    record_id INTEGER NOT NULL,
    before_version INTEGER,
    after_version INTEGER,
    PRIMARY KEY (change_id, record_id)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX revision_record ON revision (record_id);

  CREATE TABLE setting (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT, WITHOUT ROWID;

  -- The version of each set of derived tables, and a count of its rebuilds for whatever caches it.
  CREATE TABLE derivation (
    name TEXT PRIMARY KEY,
    version INTEGER NOT NULL,
    generation INTEGER NOT NULL
  ) STRICT, WITHOUT ROWID;
`;

export function migrate(database: Database): void {
  database.exec(TABLES);
  // Consonants only, so that a prefix spells no word.
  const letters = 'bcdfghjklmnpqrstvwxz';
  const prefix = Array.from({ length: 8 }, () => letters[randomInt(letters.length)]).join('');
  database.prepare("INSERT INTO setting VALUES ('numberPrefix', ?)").run(JSON.stringify(prefix));
}
