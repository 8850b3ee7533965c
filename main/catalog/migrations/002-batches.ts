import type { Database } from 'better-sqlite3';

const TABLES = `
  CREATE TABLE batch (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    staged_at TEXT NOT NULL,
    options TEXT NOT NULL
  ) STRICT;

  CREATE TABLE batch_change (
    batch_id INTEGER NOT NULL,
    change_id INTEGER NOT NULL,
    PRIMARY KEY (batch_id, change_id)
  ) STRICT, WITHOUT ROWID;

  -- One record of a batch. It is held for review while it has no action, and waits for a commit while it has no result.
  CREATE TABLE staged (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    batch_id INTEGER NOT NULL,
    outcome TEXT NOT NULL,
    action TEXT,
    result TEXT,
    marks INTEGER NOT NULL DEFAULT 0,
    decided INTEGER NOT NULL DEFAULT 0,
    -- Its match: a record at the version that was looked at, or an earlier row of the batch.
    target_id INTEGER,
    target_version INTEGER,
    target_row INTEGER,
    -- The newest change set when it was last matched.
    seen_change INTEGER NOT NULL,
    record_id INTEGER,
    before_version INTEGER,
    after_version INTEGER,
    file TEXT NOT NULL,
    position INTEGER NOT NULL,
    control_number TEXT,
    title TEXT NOT NULL,
    why TEXT NOT NULL,
    candidates TEXT,
    picks TEXT,
    notes TEXT,
    load_notes TEXT
  ) STRICT;
  CREATE INDEX staged_batch ON staged (batch_id);
  CREATE INDEX staged_tally ON staged (batch_id, outcome, action, result, marks);
  CREATE INDEX staged_target_id ON staged (target_id, batch_id) WHERE target_id IS NOT NULL;
  CREATE INDEX staged_target_row ON staged (target_row) WHERE target_row IS NOT NULL;

  -- Apart from the row, so that lists stay quick. Once a record is added, its first version stands in for the body.
  CREATE TABLE staged_record (
    id INTEGER PRIMARY KEY,
    head TEXT,
    body TEXT,
    body_as_read TEXT,
    -- A record's original bytes; or those of one that could not be read, with a spreadsheet's row of headings.
    bytes BLOB,
    heading BLOB
  ) STRICT;

  -- The match keys of the rows that wait for a commit, for finding repeats within a batch.
  CREATE TABLE staged_key (
    batch_id INTEGER NOT NULL,
    key INTEGER NOT NULL,
    staged_id INTEGER NOT NULL,
    PRIMARY KEY (batch_id, key, staged_id)
  ) STRICT, WITHOUT ROWID;

  -- Pairs of records that a person said are not duplicates.
  CREATE TABLE not_duplicate (
    earlier INTEGER NOT NULL,
    later INTEGER NOT NULL,
    PRIMARY KEY (earlier, later)
  ) STRICT, WITHOUT ROWID;
`;

export function migrate(database: Database): void {
  database.exec(TABLES);
}
