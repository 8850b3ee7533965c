import type { Catalog } from '#main/catalog/catalog.ts';
import { writeChange } from '#main/catalog/change-set.ts';
import type { Job } from '#main/catalog/job.ts';
import { storeSetting } from '#main/catalog/settings.ts';
import type { LinkCounts } from '#shared/api/authority.ts';
import type { Linker } from '#shared/authority/link.ts';
import { lastLinkingSetting } from '#shared/authority/settings.ts';
import { countPending } from './flips.ts';

/** Links are always up to date, so all that is left to do is to settle the ambiguous headings, or to unsettle them. */
export function linkCatalog(catalog: Catalog, job: Job, linker: Linker): LinkCounts {
  // No record changes, so the history shows nothing; the change set is what brings the links and the index into step.
  writeChange(catalog, job, { action: 'link', summary: 'Linked headings' }, () => {
    const newest = catalog.sql<number | null>('SELECT max(id) FROM record').pluck().get() ?? 0;
    storeSetting(catalog, job, lastLinkingSetting, { linker, through: linker === 'default' ? 0 : newest });
  });
  const counts = catalog
    .sql<Omit<LinkCounts, 'pending'>>(
      `SELECT count(authority_id) AS linked, count(*) FILTER (WHERE state = 'ambiguous') AS ambiguous,
              count(*) FILTER (WHERE state = 'unmatched') AS unmatched
       FROM heading WHERE relation IS NULL`,
    )
    .get() as Omit<LinkCounts, 'pending'>;
  return { ...counts, pending: countPending(catalog, {}) };
}
