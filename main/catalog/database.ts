import { randomUUID } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  existsSync,
  linkSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname } from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { Failure } from '#shared/api/failure.ts';
import { errorCode, fileFailure } from './faults.ts';
import { APPLICATION_ID, applyMigrations, formatVersion, latestVersion, MIGRATIONS, type Migration } from './format.ts';

export interface OpenOptions {
  create?: boolean;
  /** Whether a copy is made before migrating. */
  keepCopy?: boolean;
  migrations?: readonly Migration[];
}

export const BUSY_TIMEOUT_MS = 10_000;
export const CACHE_KB = 32_768;
const SMALLEST_PAGE = 512;
const OWNER_WRITES = 0o200;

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
function inspectCatalog(path: string, newest: number): number {
  const version = versionOf(path);
  if (version === undefined) {
    throw new Failure('refused', `${path} is not a MarcDesk catalog, or is damaged. It was left as it is.`);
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

/**
 * Undefined for a file of another kind. Only SQLite may open a catalog: on POSIX, closing any other descriptor of it
 * drops the locks of all our threads, and another program would then delete the log that they are writing to.
 */
function versionOf(path: string): number | undefined {
  try {
    accessSync(path, constants.R_OK);
    const status = statSync(path);
    // SQLite takes an empty file for a new database, and deletes its log.
    if (!status.isFile() || status.size < SMALLEST_PAGE) return undefined;
    // It also fills out a page that was cut short with zeros. Only a log can hold the rest of one.
    if (status.size % SMALLEST_PAGE !== 0 && !existsSync(`${path}-wal`)) return undefined;
    unprotectLog(path, status.mode);
  } catch (error) {
    throw fileFailure(error, `The catalog ${path} cannot be read`);
  }
  // A connection that may write folds a log into the file, and one that may not leaves an empty log behind.
  const readonly = existsSync(`${path}-wal`) || existsSync(`${path}-journal`);
  const probe = new Sqlite(path, { readonly, fileMustExist: true, timeout: BUSY_TIMEOUT_MS });
  try {
    return probe.pragma('application_id', { simple: true }) === APPLICATION_ID ? formatVersion(probe) : undefined;
  } catch (error) {
    if (errorCode(error) === 'SQLITE_NOTADB') return undefined;
    throw error;
  } finally {
    probe.close();
  }
}

/** Reading a read-only catalog leaves a read-only log, which would keep it so after its owner had allowed writing. */
function unprotectLog(path: string, mode: number): void {
  for (const part of [`${path}-wal`, `${path}-shm`]) {
    try {
      if (mode & ~statSync(part).mode & OWNER_WRITES) chmodSync(part, mode);
    } catch {
      // There is none, or it is another user's, and then SQLite reports the catalog as read-only.
    }
  }
}

/** Built under another name, so that a crash or a second program never meets half a catalog. */
function createFile(path: string, migrations: readonly Migration[]): void {
  if (!existsSync(dirname(path))) {
    throw new Failure('missing', `The catalog ${path} cannot be created: the folder ${dirname(path)} does not exist.`);
  }
  // SQLite would lay the pages of that log over the new file. The second look is for a catalog made since the first.
  if (statSync(`${path}-wal`, { throwIfNoEntry: false })?.size && !existsSync(path)) {
    throw new Failure(
      'refused',
      `The catalog ${path} is missing, but its log ${path}-wal is there and may hold the last changes. ` +
        'Put the two files together again, or choose another name.',
    );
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
