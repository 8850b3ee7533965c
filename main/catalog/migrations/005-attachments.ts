import type { Database } from 'better-sqlite3';

export function migrate(database: Database): void {
  database.exec(`
    -- The file that a licence was read from, under its SHA-256. Any number of versions can name one.
    CREATE TABLE attachment (
      digest TEXT PRIMARY KEY,
      bytes BLOB NOT NULL
    ) STRICT;
  `);
}
