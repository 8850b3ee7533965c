import { randomUUID } from 'node:crypto';
import { chmodSync, copyFileSync, existsSync, renameSync, rmSync } from 'node:fs';
import { Catalog } from '#main/catalog/catalog.ts';
import { openDatabase } from '#main/catalog/database.ts';
import { fileFailure, isDamage } from '#main/catalog/faults.ts';
import type { Job } from '#main/catalog/job.ts';
import { lastNumber } from '#main/catalog/save.ts';
import { storeSetting } from '#main/catalog/settings.ts';
import type { NamedFile } from '#main/exchange/read.ts';
import { Failure } from '#shared/api/failure.ts';
import type { RestoreReport } from '#shared/api/upkeep.ts';
import { numbersSkippedSetting } from '#shared/catalog/settings.ts';
import { copyPages, newBackupPath, writeBackup } from './backups.ts';

const BARE = { derivations: [], constraints: [], reactions: [] };
const COMPANIONS = ['', '-wal', '-shm'];

/** Replaces a catalog with a backup that has proved sound, having first kept a copy of what it replaces. */
export async function restoreBackup(path: string, backup: NamedFile, job: Job): Promise<RestoreReport> {
  job.progress('Checking the backup', 0, 0);
  // The work is done on a copy, so that the backup itself is never migrated or touched.
  const work = `${path}-${randomUUID()}.part`;
  try {
    const incoming = openCopy(backup, work);
    try {
      const current = openSound(path);
      if (current instanceof Catalog) return { ok: true, kept: await overwrite(current, incoming, job) };
    } finally {
      incoming.close();
    }
    const kept = existsSync(path) ? newBackupPath(path, 'before-restore') : null;
    for (const suffix of COMPANIONS.filter((suffix) => existsSync(path + suffix))) {
      if (kept) renameSync(path + suffix, kept + suffix);
      else rmSync(path + suffix);
    }
    renameSync(work, path);
    return { ok: true, kept };
  } finally {
    for (const suffix of COMPANIONS) rmSync(work + suffix, { force: true });
  }
}

function openCopy(backup: NamedFile, work: string): Catalog {
  try {
    copyFileSync(backup.path, work);
    chmodSync(work, 0o644);
    if (existsSync(`${backup.path}-wal`)) copyFileSync(`${backup.path}-wal`, `${work}-wal`);
  } catch (error) {
    throw fileFailure(error, `${backup.name} cannot be copied to the catalog's folder`);
  }
  const copy = openSound(work, false);
  if (copy instanceof Catalog) return copy;
  if (copy)
    throw new Failure(
      copy.code,
      copy.message.replace(work, () => backup.name),
    );
  throw new Failure('input', `The backup ${backup.name} is damaged. The catalog was left as it is.`);
}

/** The refusal of a file that is missing or not ours to read, and undefined for one that is damaged. */
function openSound(path: string, keepCopy = true): Catalog | Failure | undefined {
  let catalog: Catalog | undefined;
  try {
    catalog = new Catalog(openDatabase(path, { keepCopy }), BARE);
    if (catalog.database.pragma('quick_check(1)', { simple: true }) === 'ok') return catalog;
  } catch (error) {
    if (error instanceof Failure && error.code !== 'storage') return error;
    if (!isDamage(error)) {
      catalog?.close();
      throw error;
    }
  }
  catalog?.close();
  return undefined;
}

/** Through SQLite and not by renaming, so that another program that has the catalog open sees one or the other. */
async function overwrite(current: Catalog, incoming: Catalog, job: Job): Promise<string> {
  try {
    const kept = newBackupPath(current.path, 'before-restore');
    // This waits for a write that is under way, so that the copy has it.
    const last = current.transaction(job, () => current.lastChange());
    await writeBackup(current.database, kept, job);
    incoming.transaction(job, () => {
      // Numbers issued since the backup may already be in the central ILS.
      const issued = Math.max(0, lastNumber(current) - lastNumber(incoming));
      storeSetting(incoming, job, numbersSkippedSetting, incoming.setting(numbersSkippedSetting) + issued);
      // What is held in memory from the catalog that is replaced must load afresh.
      const generation = current.sql('SELECT coalesce(max(generation), 0) FROM derivation').pluck().get();
      incoming.sql('UPDATE derivation SET generation = generation + ?').run(generation);
    });
    if (current.transaction(job, () => current.lastChange()) !== last) {
      throw new Failure('refused', 'Another program is changing the catalog, so it was not replaced. Try again.');
    }
    await copyPages(incoming.database, current.path, job, 'Restoring');
    return kept;
  } finally {
    current.close();
  }
}
