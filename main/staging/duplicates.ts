import type { Catalog } from '#main/catalog/catalog.ts';
import type { ChangeSet } from '#main/catalog/change-set.ts';
import type { Job } from '#main/catalog/job.ts';
import { stamped } from '#main/catalog/save.ts';
import type { DuplicatePair, DuplicateReport } from '#shared/api/duplicates.ts';
import { Failure } from '#shared/api/failure.ts';
import { isMarcSchema, type StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { controlValue } from '#shared/marc/record.ts';
import { isMarkedDeleted } from '#shared/staging/identity.ts';
import type { Picks } from '#shared/staging/line.ts';
import { strongestFirst } from '#shared/staging/matcher.ts';
import { overlay } from '#shared/staging/overlay.ts';
import { finderFor } from './candidates.ts';
import { MERGE_HOOKS } from './merge-hooks.ts';

const PAIRS_LISTED = 5000;

/** The records that share a key with an earlier one. An odd key and the even one before it are the same title. */
const SUSPECTS = `
  SELECT DISTINCT k.record_id FROM (
    SELECT record_id, min(record_id) OVER (PARTITION BY key >> 1) AS first
    FROM (SELECT * FROM match_key UNION ALL SELECT * FROM rule_key WHERE ?)
  ) k JOIN record r ON r.id = k.record_id
  WHERE k.record_id > k.first AND r.kind = 'bib' ORDER BY 1`;

/** Each record with the earlier one that it would match if it were imported now. */
export function findDuplicates(catalog: Catalog, job: Job, match?: string): DuplicateReport {
  const finder = finderFor(catalog, match);
  if (!finder) throw new Failure('usage', 'Duplicates cannot be found without a match rule.');
  job.progress('Looking for duplicates', 0, 0);
  const suspects = catalog
    .sql<number>(SUSPECTS)
    .pluck()
    .all(match === undefined ? 0 : 1);
  const saidToDiffer = catalog.sql('SELECT 1 FROM not_duplicate WHERE earlier = ? AND later = ?');
  const pairs: DuplicatePair[] = [];
  let dismissed = 0;
  for (const [done, later] of suspects.entries()) {
    job.progress('Looking for duplicates', done, suspects.length);
    const entry = catalog.get(later);
    if (isMarkedDeleted(entry)) continue;
    for (const { entry: other, ...verdict } of finder.find(entry, (id) => id < later)) {
      if (verdict.strength === 'similar' || isMarkedDeleted(other)) continue;
      if (saidToDiffer.get(other.id, later)) {
        dismissed++;
        continue;
      }
      pairs.push({ ...verdict, earlier: other.id, later, title: titleOf(other) });
      break;
    }
  }
  return { total: pairs.length, pairs: pairs.sort(strongestFirst).slice(0, PAIRS_LISTED), dismissed };
}

/**
 * Makes two records one. The survivor takes the fields that it lacks, the other's copies and orders, and whatever
 * else a feature has tied to the other. Answers with the number of records that moved.
 */
export function mergeDuplicates(change: ChangeSet, keep: StoredEntry, drop: StoredEntry, picks?: Picks): number {
  if (keep.id === drop.id) throw new Failure('refused', 'A record cannot be merged with itself.');
  if (keep.kind !== drop.kind || keep.schema !== drop.schema) {
    throw new Failure(
      'refused',
      `“${titleOf(keep)}” and “${titleOf(drop)}” are not of one kind and schema, and cannot be merged.`,
    );
  }
  const { record } = overlay(keep, drop.record, { mode: 'merge', rules: [], picks });
  const renewed = record !== keep.record && isMarcSchema(keep.schema) && controlValue(record, '005') !== undefined;
  // Where the survivor came from is a fact about it alone.
  const { source: _, ...inherited } = drop.attributes;
  const attributes = { ...inherited, ...keep.attributes };
  const survivor = change.update(keep.id, { record: renewed ? stamped(record) : record, attributes });
  const children = change.catalog.childIds(drop.id);
  for (const id of children) change.update(id, { parentId: keep.id });
  for (const onMerge of MERGE_HOOKS) onMerge(change, survivor, drop);
  change.remove(drop.id);
  return children.length;
}
