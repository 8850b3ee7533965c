import { randomUUID } from 'node:crypto';
import { closeSync, existsSync, linkSync, openSync, readSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { Failure } from '#shared/api/failure.ts';
import { fileFailure } from './faults.ts';
import { APPLICATION_ID, applyMigrations, formatVersion, latestVersion, MIGRATIONS, type Migration } from './format.ts';

export interface OpenOptions {
  create?: boolean;
  /** Whether a copy is made before migrating. */
  keepCopy?: boolean;
  migrations?: readonly Migration[];
}

export const BUSY_TIMEOUT_MS = 10_000;
export const CACHE_KB = 32_768;

/** Opens a catalog file at today's format version. Anything else is refused before SQLite can write to it. */
export function openDatabase(path: string, options: OpenOptions = {}): Database {
  const { create = false, keepCopy = true, migrations = MIGRATIONS } = options;
  if (!existsSync(path)) {
    if (!create) throw new Failure('missing', `The catalog ${path} is missing. Importing a file creates it.`);
    createFile(path, migrations);
  }
  const version = inspectCatalog(path, latestVersion(migrations));
  const database = new Sqlite(path, { fileMustExist: true, timeout: BUSY_TIMEOUT_MS });
  try {
    database.pragma('journal_mode = WAL');
    database.pragma('synchronous = FULL');
    database.pragma(`cache_size = -${CACHE_KB}`);
    // The log grows to the size of the largest import; this gives the space back.
    database.pragma('journal_size_limit = 33554432');
    if (version < latestVersion(migrations)) {
      if (keepCopy) copyDatabase(database, `${path}-format-${version}.bak`);
      applyMigrations(database, migrations);
    }
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** The format version of a catalog file, found without writing to it. */
export function inspectCatalog(path: string, newest: number = latestVersion()): number {
  const header = readHeader(path);
  if (header.toString('latin1', 0, 16) !== 'SQLite format 3\0' || header.readUInt32BE(68) !== APPLICATION_ID) {
    throw new Failure('refused', `${path} is not a MarcDesk catalog. It was left as it is.`);
  }
  let version = header.readInt32BE(60);
  // The header is behind while a write-ahead log holds newer pages.
  if (version <= newest && existsSync(`${path}-wal`)) {
    const probe = new Sqlite(path, { readonly: true, timeout: BUSY_TIMEOUT_MS });
    try {
      version = formatVersion(probe);
    } finally {
      probe.close();
    }
  }
  if (version > newest) {
    throw new Failure(
      'refused',
      `${path} was saved by a newer MarcDesk (format ${version}; this one reads up to ${newest}). ` +
        'It was left as it is. Update MarcDesk to open it.',
    );
  }
  return version;
}

/** Writes a consistent copy, which takes the place of `target` only once it is complete. */
function copyDatabase(database: Database, target: string): void {
  const partial = `${target}.${randomUUID()}.part`;
  try {
    database.prepare('VACUUM INTO ?').run(partial);
    renameSync(partial, target);
  } finally {
    rmSync(partial, { force: true });
  }
}

function readHeader(path: string): Buffer {
  const header = Buffer.alloc(100);
  try {
    const descriptor = openSync(path, 'r');
    try {
      readSync(descriptor, header, 0, header.length, 0);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    throw fileFailure(error, `The catalog ${path} cannot be read`);
  }
  return header;
}

/** Built under another name, so that a crash or a second program never meets half a catalog. */
function createFile(path: string, migrations: readonly Migration[]): void {
  if (!existsSync(dirname(path))) {
    throw new Failure('missing', `The catalog ${path} cannot be created: the folder ${dirname(path)} does not exist.`);
  }
  const partial = `${path}-${randomUUID()}.part`;
  try {
    closeSync(openSync(partial, 'wx'));
  } catch (error) {
    throw fileFailure(error, `The catalog ${path} cannot be created`);
  }
  try {
    const database = new Sqlite(partial);
    try {
      // Most records are 1 to 4 KB, which would leave much of a default page empty.
      database.pragma('page_size = 16384');
      database.pragma(`application_id = ${APPLICATION_ID}`);
      applyMigrations(database, migrations);
      database.pragma('journal_mode = WAL');
    } finally {
      database.close();
    }
    publish(partial, path);
  } finally {
    rmSync(partial, { force: true });
  }
}

function publish(partial: string, path: string): void {
  try {
    // Unlike a rename, a link fails if another program got there first.
    linkSync(partial, path);
  } catch {
    // FAT and exFAT drives have no links.
    if (!existsSync(path)) renameSync(partial, path);
  }
}
