import { Failure } from '#shared/api/failure.ts';
import type { Change, ChangedRecord, DeletedRecord, RecordRevision } from '#shared/api/history.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import type { Catalog } from './catalog.ts';
import type { ChangeSet } from './change-set.ts';

type ChangeRow = Omit<Change, 'undone'>;

interface RevisionRow {
  id: number;
  change: number;
  before: number | null;
  after: number | null;
}

const REVISIONS =
  'SELECT record_id AS id, change_id AS change, before_version AS before, after_version AS after FROM revision';

export function describeChange(catalog: Catalog, id: number): Change {
  const row = catalog.sql<ChangeRow>('SELECT * FROM change WHERE id = ?').get(id);
  if (!row) throw new Failure('missing', `This catalog has no change ${id}.`);
  return { ...row, undone: isUndone(catalog, id) };
}

/** A change stands again once its undo has been undone. */
function isUndone(catalog: Catalog, id: number): boolean {
  const undo = catalog.sql<number | null>('SELECT max(id) FROM change WHERE undoes = ?').pluck().get(id);
  return undo != null && !isUndone(catalog, undo);
}

/** Newest first. */
export function listChanges(catalog: Catalog, offset: number, limit: number): Change[] {
  const ids = catalog.sql<number>('SELECT id FROM change ORDER BY id DESC LIMIT ? OFFSET ?').pluck().all(limit, offset);
  return ids.map((id) => describeChange(catalog, id));
}

export function changedRecords(catalog: Catalog, change: number, offset: number, limit: number): ChangedRecord[] {
  const text = `${REVISIONS} WHERE change_id = ? AND before_version IS NOT after_version ORDER BY record_id LIMIT ? OFFSET ?`;
  return catalog
    .sql<RevisionRow>(text)
    .all(change, limit, offset)
    .map(({ id, before, after }) => {
      const entry = catalog.version(id, after ?? before ?? 0);
      return { id, kind: entry.kind, title: titleOf(entry), before, after };
    });
}

/** The records that a change set added or updated and that are still in the catalog. */
export function liveIdsOfChange(catalog: Catalog, change: number): number[] {
  const text = `SELECT r.id FROM revision v JOIN record r ON r.id = v.record_id
                WHERE v.change_id = ? AND v.after_version IS NOT NULL AND r.version_id IS NOT NULL ORDER BY r.id`;
  return catalog.sql<number>(text).pluck().all(change);
}

/** Newest first. */
export function recordRevisions(catalog: Catalog, id: number): RecordRevision[] {
  return catalog
    .sql<RevisionRow>(`${REVISIONS} WHERE record_id = ? ORDER BY change_id DESC`)
    .all(id)
    .map(({ change, before, after }) => ({ change: describeChange(catalog, change), before, after }));
}

/** Most recently deleted first. The records of an import that was undone were never wanted, and are left out. */
export function deletedRecords(catalog: Catalog, offset: number, limit: number): DeletedRecord[] {
  return catalog
    .sql<{ id: number; change: number; version: number }>(
      `SELECT r.id, c.id AS change, v.before_version AS version
       FROM change c JOIN revision v ON v.change_id = c.id JOIN record r ON r.id = v.record_id
       WHERE c.deleted > 0 AND (c.undoes IS NULL OR c.undoes != r.created_change) AND r.version_id IS NULL
         AND r.updated_change = c.id AND v.before_version IS NOT NULL
       ORDER BY c.id DESC, r.id LIMIT ? OFFSET ?`,
    )
    .all(limit, offset)
    .map(({ id, change, version }) => {
      const entry = catalog.version(id, version);
      return { id, version, kind: entry.kind, title: titleOf(entry), change: describeChange(catalog, change) };
    });
}

/** One of a record's own versions. */
export function recordVersion(catalog: Catalog, id: number, version: number): StoredEntry {
  if (!catalog.sql('SELECT 1 FROM revision WHERE record_id = ? AND after_version = ?').get(id, version)) {
    throw new Failure('missing', `Record ${id} has no version ${version}.`);
  }
  return catalog.version(id, version);
}

/** Makes an earlier version the current one. A deleted record comes back with what was deleted along with it. */
export function restoreVersion(change: ChangeSet, id: number, version: number): StoredEntry {
  const { catalog } = change;
  const earlier = recordVersion(catalog, id, version);
  const current = catalog.find(id) ?? null;
  if (current?.version === version) return current;
  const reason = change.objection(earlier, id);
  if (reason !== undefined) throw new Failure('refused', `“${titleOf(earlier)}” cannot be brought back. ${reason}`);
  const deletedWithIt = catalog
    .sql<{ id: number; version: number }>(
      `SELECT child.id, v.before_version AS version
       FROM record parent JOIN record child ON child.updated_change = parent.updated_change AND child.parent_id = parent.id
       JOIN revision v ON v.change_id = child.updated_change AND v.record_id = child.id
       WHERE parent.id = ? AND parent.version_id IS NULL AND child.version_id IS NULL AND v.before_version IS NOT NULL`,
    )
    .all(id);
  change.point(id, current, earlier);
  for (const child of deletedWithIt) restoreVersion(change, child.id, child.version);
  return earlier;
}
