import { randomUUID } from 'node:crypto';
import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Database } from 'better-sqlite3';
import type { Catalog } from '#main/catalog/catalog.ts';
import { errorCode, fileFailure } from '#main/catalog/faults.ts';
import type { Job } from '#main/catalog/job.ts';
import { Failure } from '#shared/api/failure.ts';
import type { Backup, BackupReason } from '#shared/api/upkeep.ts';
import { backupsKeptSetting } from '#shared/catalog/settings.ts';

const BACKUP_NAME = /^(\d{4}-\d\d-\d\d)T(\d\d)(\d\d)(\d\d\.\d{3})Z-(automatic|manual|before-restore)\.marcdesk$/;
const UNFINISHED = /\.marcdesk\.[\da-f-]{36}\.part(-journal|-wal|-shm)?$/;
const BACKUP_INTERVAL_MS = 20 * 3600_000;
const PAGES_PER_STEP = 1000;

/** Beside the catalog, so that the two move together. */
export function backupFolder(catalogPath: string): string {
  return join(dirname(catalogPath), `${basename(catalogPath, '.marcdesk')} backups`);
}

export function listBackups(catalogPath: string): Backup[] {
  const folder = backupFolder(catalogPath);
  return (existsSync(folder) ? readdirSync(folder, { withFileTypes: true }) : [])
    .flatMap((file) => (file.isFile() ? file.name : []))
    .sort()
    .reverse()
    .flatMap((name) => {
      const [, day, hours, minutes, seconds, reason] = BACKUP_NAME.exec(name) ?? [];
      if (!reason) return [];
      const at = `${day}T${hours}:${minutes}:${seconds}Z`;
      return [{ name, reason: reason as BackupReason, at, bytes: statSync(join(folder, name)).size }];
    });
}

export function newBackupPath(catalogPath: string, reason: BackupReason, now: Date = new Date()): string {
  const folder = backupFolder(catalogPath);
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw fileFailure(error, `The backup folder ${folder} cannot be made`);
  }
  return join(folder, `${now.toISOString().replaceAll(':', '')}-${reason}.marcdesk`);
}

/** Copies one state of a database, while others go on writing to it. `target` is replaced only by a whole copy. */
export async function writeBackup(database: Database, target: string, job: Job): Promise<void> {
  if (existsSync(`${target}-wal`)) {
    throw new Failure('refused', `${target} is a catalog that is in use. Choose another name for the backup.`);
  }
  const partial = `${target}.${randomUUID()}.part`;
  try {
    closeSync(openSync(partial, 'wx'));
    await copyPages(database, partial, job, 'Backing up');
    const descriptor = openSync(partial, 'r+');
    fsyncSync(descriptor);
    closeSync(descriptor);
    renameSync(partial, target);
  } catch (error) {
    if (/^SQLITE_(FULL|IOERR)/.test(errorCode(error))) {
      throw new Failure('storage', `The backup ${target} cannot be written: the disk may be full.`);
    }
    throw errorCode(error).startsWith('SQLITE') ? error : fileFailure(error, `The backup ${target} cannot be written`);
  } finally {
    for (const suffix of ['', '-journal', '-wal', '-shm']) rmSync(partial + suffix, { force: true });
  }
}

/** SQLite's own backup, which is one transaction at the target. */
export async function copyPages(source: Database, target: string, job: Job, label: string): Promise<void> {
  // Without a read transaction the copy would start again at each write by another thread.
  source.exec('BEGIN; SELECT 1 FROM sqlite_schema LIMIT 1');
  try {
    await source.backup(target, {
      progress({ totalPages, remainingPages }) {
        job.progress(label, totalPages - remainingPages, totalPages);
        return PAGES_PER_STEP;
      },
    });
  } finally {
    source.exec('ROLLBACK');
  }
}

/** About one a day, and only if something changed. The oldest automatic ones then go; no other kind is ever removed. */
export async function backUpIfDue(catalog: Catalog, job: Job, now: Date = new Date()): Promise<boolean> {
  const kept = catalog.setting(backupsKeptSetting);
  const earlier = listBackups(catalog.path).filter(({ reason }) => reason === 'automatic');
  const changed = catalog.sql<string>('SELECT at FROM change ORDER BY id DESC LIMIT 1').pluck().get();
  const last = earlier[0]?.at;
  if (kept === 0 || changed === undefined) return false;
  if (last !== undefined && (changed < last || now.getTime() - Date.parse(last) < BACKUP_INTERVAL_MS)) return false;
  const target = newBackupPath(catalog.path, 'automatic', now);
  removeUnfinished(dirname(target), now);
  await writeBackup(catalog.database, target, job);
  for (const { name } of earlier.slice(kept - 1)) rmSync(join(dirname(target), name), { force: true });
  return true;
}

export function isNew(catalog: Catalog): boolean {
  const first = catalog.sql<string>('SELECT at FROM change ORDER BY id LIMIT 1').pluck().get();
  return first === undefined || Date.now() - Date.parse(first) < BACKUP_INTERVAL_MS;
}

/** A computer that was switched off in the middle of a backup leaves a large file that no list shows. */
function removeUnfinished(folder: string, now: Date): void {
  for (const name of readdirSync(folder).filter((name) => UNFINISHED.test(name))) {
    const written = statSync(join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (now.getTime() - written > BACKUP_INTERVAL_MS) rmSync(join(folder, name), { force: true });
  }
}
