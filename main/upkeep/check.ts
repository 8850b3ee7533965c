import { BODY_END } from '#main/catalog/body.ts';
import type { Catalog } from '#main/catalog/catalog.ts';
import { isDamage } from '#main/catalog/faults.ts';
import type { Job } from '#main/catalog/job.ts';
import { Failure, messageOf } from '#shared/api/failure.ts';
import { counted } from '#shared/catalog/count.ts';

/** What must hold between the tables, each as a query for the records that break it. */
const RULES: readonly (readonly [fault: string, query: string])[] = [
  [
    'whose current version is missing or does not agree with it',
    `SELECT r.id FROM record r LEFT JOIN version v ON v.id = r.version_id
     WHERE r.version_id IS NOT NULL AND (v.id IS NULL OR v.kind != r.kind OR v.parent_id IS NOT r.parent_id)`,
  ],
  [
    'whose history does not end at its current version',
    `SELECT r.id FROM record r LEFT JOIN revision v ON v.change_id = r.updated_change AND v.record_id = r.id
     WHERE v.change_id IS NULL OR v.after_version IS NOT r.version_id`,
  ],
  [
    'whose history names a version or a change that is missing',
    `SELECT DISTINCT record_id FROM revision
     WHERE change_id NOT IN (SELECT id FROM change) OR before_version NOT IN (SELECT id FROM version)`,
  ],
  [
    'linked to a record that is not in the catalog',
    `SELECT r.id FROM record r LEFT JOIN record parent ON parent.id = r.parent_id
     WHERE r.version_id IS NOT NULL AND r.parent_id IS NOT NULL AND parent.version_id IS NULL`,
  ],
  [
    'whose text cannot be read',
    `SELECT r.id FROM record r JOIN version v ON v.id = r.version_id
     WHERE instr(v.body, char(0)) OR substr(v.body, -1) != char(${BODY_END})`,
  ],
];

const LISTED = 10;

/** What is wrong with the file, the history, the links and the indexes, in sentences. It writes nothing. */
export function checkCatalog(catalog: Catalog, job: Job): string[] {
  try {
    return catalog.snapshot(() => {
      job.progress('Checking the file', 0, 0);
      const damage = catalog.sql<string>('PRAGMA integrity_check(10)').pluck().all();
      if (damage[0] !== 'ok') return damage.map(damaged);
      const faults = checkRecords(catalog, job);
      return faults.length > 0 ? faults : checkDerivations(catalog, job);
    });
  } catch (error) {
    if (isDamage(error)) return [damaged(messageOf(error))];
    throw error;
  }
}

function damaged(detail: string): string {
  return `The file is damaged (${detail.replace(/\s+/g, ' ').slice(0, 200)}). Restore a backup.`;
}

function checkRecords(catalog: Catalog, job: Job): string[] {
  return RULES.flatMap(([fault, query], done) => {
    job.progress('Checking the records', done, RULES.length);
    const ids = catalog.sql<number>(query).pluck().all();
    const listed = ids.slice(0, LISTED).join(', ') + (ids.length > LISTED ? '…' : '');
    return ids.length > 0 ? [`${counted(ids.length, 'record')} ${fault} (${listed}). Restore a backup.`] : [];
  });
}

function checkDerivations(catalog: Catalog, job: Job): string[] {
  return catalog.extensions.derivations
    .flatMap((derivation) => {
      try {
        return derivation.check?.(catalog, job) ?? [];
      } catch (error) {
        if (error instanceof Failure && error.code === 'cancelled') throw error;
        return [`The ${derivation.name} index cannot be read: ${messageOf(error)}.`];
      }
    })
    .map((fault) => `${fault} Rebuilding the indexes repairs this.`);
}
