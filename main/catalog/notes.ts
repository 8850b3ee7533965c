import Sqlite, { type Database } from 'better-sqlite3';
import type { Note } from '#shared/api/notes.ts';

/**
 * The window's own state for one catalog: drafts, open tabs, recent searches. It is a second file beside the
 * catalog, so that typing is kept while an import holds the catalog's write lock.
 */
export class Notes {
  readonly #database: Database;

  constructor(catalogPath: string) {
    this.#database = new Sqlite(`${catalogPath}-desk`);
    this.#database.pragma('journal_mode = WAL');
    this.#database.pragma('synchronous = FULL');
    this.#database.exec(`CREATE TABLE IF NOT EXISTS note (
      space TEXT NOT NULL, key TEXT NOT NULL, at TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (space, key)) STRICT`);
  }

  /** Most recently written first. */
  list(space: string): Note[] {
    return this.#database
      .prepare<[string], Note & { value: string }>(
        'SELECT key, at, value FROM note WHERE space = ? ORDER BY rowid DESC',
      )
      .all(space)
      .map((note) => ({ ...note, value: JSON.parse(note.value) }));
  }

  put(space: string, key: string, value: unknown): void {
    const at = new Date().toISOString();
    this.#database.prepare('REPLACE INTO note VALUES (?, ?, ?, ?)').run(space, key, at, JSON.stringify(value ?? null));
  }

  remove(space: string, key: string): void {
    this.#database.prepare('DELETE FROM note WHERE space = ? AND key = ?').run(space, key);
  }

  close(): void {
    this.#database.close();
  }
}
