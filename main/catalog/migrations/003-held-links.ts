import type { Database } from 'better-sqlite3';

export function migrate(database: Database): void {
  database.exec(`
    -- A heading that was linked to an authority when that authority's heading changed. Nothing in either record says
    -- so afterwards, which is why this is not derived. Rows stay, so that undoing a flip brings its link back.
    CREATE TABLE held_link (
      record_id INTEGER NOT NULL,
      heading TEXT NOT NULL,
      authority_id INTEGER NOT NULL,
      PRIMARY KEY (record_id, heading)
    ) STRICT, WITHOUT ROWID;
    CREATE INDEX held_link_authority ON held_link (authority_id);
  `);
}
