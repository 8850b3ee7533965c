import type { Catalog } from '#main/catalog/catalog.ts';
import type { Kind } from '#shared/catalog/entry.ts';

/** Past this many revisions, counting afresh is the quicker way. */
const MOST_FOLLOWED = 2000;

const SINCE = `
  SELECT count(*) AS revisions, total(a.kind IS @kind) - total(b.kind IS @kind) AS gained
  FROM (SELECT before_version, after_version FROM revision WHERE change_id > @change LIMIT ${MOST_FOLLOWED}) v
  LEFT JOIN version a ON a.id = v.after_version
  LEFT JOIN version b ON b.id = v.before_version`;
const ALL = 'SELECT count(*) FROM record WHERE kind = ? AND version_id IS NOT NULL';

const counted = new WeakMap<Catalog, Partial<Record<Kind, { change: number; count: number }>>>();

/** How many records of a kind the catalog has. After a save, only that save is read. */
export function liveCount(catalog: Catalog, kind: Kind): number {
  const counts = counted.get(catalog) ?? {};
  const known = counts[kind];
  const since = known && catalog.sql<{ revisions: number; gained: number }>(SINCE).get({ kind, change: known.change });
  const count =
    known && since && since.revisions < MOST_FOLLOWED
      ? known.count + since.gained
      : (catalog.sql<number>(ALL).pluck().get(kind) ?? 0);
  counted.set(catalog, { ...counts, [kind]: { change: catalog.lastChange(), count } });
  return count;
}
