import type { Database } from 'better-sqlite3';

const TABLES = `
  -- One kind of record, going out with one profile. What was changed up to seen_change shows in sent.stale.
  CREATE TABLE channel (
    id INTEGER PRIMARY KEY,
    profile TEXT NOT NULL,
    kind TEXT NOT NULL,
    seen_change INTEGER NOT NULL,
    serial INTEGER NOT NULL DEFAULT 0,
    UNIQUE (profile, kind)
  ) STRICT;

  -- What the ILS has: the ids and versions of a record and its copies, as they stood after change as_of.
  CREATE TABLE sent (
    channel_id INTEGER NOT NULL,
    record_id INTEGER NOT NULL,
    as_of INTEGER NOT NULL,
    stale INTEGER NOT NULL DEFAULT 0,
    state TEXT NOT NULL,
    PRIMARY KEY (channel_id, record_id)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX sent_stale ON sent (channel_id, stale) WHERE stale = 1;

  -- The plan and the manifest are what it takes to write the file again.
  CREATE TABLE export (
    id INTEGER PRIMARY KEY,
    at TEXT NOT NULL,
    operator TEXT NOT NULL,
    profile TEXT,
    kind TEXT NOT NULL,
    scope TEXT NOT NULL,
    destination TEXT NOT NULL,
    format TEXT,
    written INTEGER NOT NULL,
    deleted INTEGER NOT NULL,
    rejected INTEGER NOT NULL,
    sent INTEGER NOT NULL,
    plan TEXT,
    manifest BLOB
  ) STRICT;

  -- Koha's number for a record or an item. An attempt is a write whose outcome is not known.
  CREATE TABLE koha_link (
    server TEXT NOT NULL,
    record_id INTEGER NOT NULL,
    kind TEXT NOT NULL,
    title_id INTEGER,
    number INTEGER,
    ours TEXT,
    theirs TEXT,
    attempt TEXT,
    PRIMARY KEY (server, record_id)
  ) STRICT, WITHOUT ROWID;
  CREATE INDEX koha_link_number ON koha_link (server, kind, number);
  CREATE INDEX koha_link_title ON koha_link (server, title_id) WHERE title_id IS NOT NULL;

  -- The push that is under way, since two at once could each add the same record.
  CREATE TABLE koha_push (server TEXT PRIMARY KEY, process INTEGER NOT NULL, at INTEGER NOT NULL) STRICT, WITHOUT ROWID;
`;

export function migrate(database: Database): void {
  database.exec(TABLES);
}
