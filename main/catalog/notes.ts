import { existsSync, renameSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';
import type { Note } from '#shared/api/notes.ts';
import { isDamage } from './faults.ts';

/**
 * The window's own state for one catalog: drafts, open tabs, recent searches. It is a second file beside the
 * catalog, so that typing is kept while an import holds the catalog's write lock.
 */
export class Notes {
  readonly #database: Database;

  constructor(catalogPath: string) {
    const path = `${catalogPath}-desk`;
    try {
      this.#database = openNotes(path);
    } catch (error) {
      if (!isDamage(error)) throw error;
      // The editor looks for a draft before it opens any record, so this file must not stand in the way.
      for (const suffix of ['-wal', '-shm', '']) {
        if (existsSync(path + suffix)) renameSync(path + suffix, damagedPath(catalogPath) + suffix);
      }
      this.#database = openNotes(path);
    }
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

function openNotes(path: string): Database {
  const database = new Sqlite(path);
  try {
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = FULL');
    database.exec(`CREATE TABLE IF NOT EXISTS note (
      space TEXT NOT NULL, key TEXT NOT NULL, at TEXT NOT NULL, value TEXT NOT NULL, PRIMARY KEY (space, key)) STRICT`);
    if (database.pragma('quick_check(1)', { simple: true }) === 'ok') return database;
    throw new Sqlite.SqliteError('The notes are damaged.', 'SQLITE_CORRUPT');
  } catch (error) {
    database.close();
    throw error;
  }
}

function damagedPath(catalogPath: string): string {
  return `${catalogPath}-desk-damaged`;
}

/** It stands until the user removes the damaged file. */
export function notesWarning(catalogPath: string): string | undefined {
  const path = damagedPath(catalogPath);
  if (!existsSync(path)) return undefined;
  return `The file of drafts and open tabs was damaged, so unsaved drafts may be lost. Saved records are not in it. Check the catalog, and then delete ${path}.`;
}
