import type { Catalog } from '#main/catalog/catalog.ts';
import { describeChange } from '#main/catalog/history.ts';
import { Failure } from '#shared/api/failure.ts';
import { type Batch, DAYS_KEPT_DISCARDED, type DiscardedBatch } from '#shared/api/staging.ts';
import { MARK_NAMES, MARKS, marksOf } from '#shared/staging/marks.ts';
import type { ImportOptions } from '#shared/staging/options.ts';
import { isOverlay } from '#shared/staging/proposal.ts';
import type { Row } from './rows.ts';

type Header = Pick<Batch, 'id' | 'name' | 'stagedAt' | 'options'>;
type Tally = Pick<Row, 'outcome' | 'action' | 'result' | 'marks'> & { count: number };

/** A discarded batch has the time of that among its options, and is out of sight until it is brought back or purged. */
const DISCARDED_AT = "options ->> 'discardedAt'";

export function createBatch(catalog: Catalog, name: string, options: ImportOptions): number {
  purgeDiscarded(catalog);
  const insert = catalog.sql('INSERT INTO batch (name, staged_at, options) VALUES (?, ?, ?)');
  return Number(insert.run(name, new Date().toISOString(), JSON.stringify(options)).lastInsertRowid);
}

export function getBatch(catalog: Catalog, id: number): Header {
  const text = `SELECT id, name, staged_at AS stagedAt, options FROM batch WHERE id = ? AND ${DISCARDED_AT} ISNULL`;
  const row = catalog.sql<Omit<Header, 'options'> & { options: string }>(text).get(id);
  if (!row) throw new Failure('missing', `This catalog has no batch ${id}. It may have been discarded.`);
  return { ...row, options: JSON.parse(row.options) };
}

function plannedFor({ action, marks }: Tally): keyof Batch['planned'] {
  if (isOverlay(action)) return marks & MARKS.unchanged.bit ? 'skipped' : 'updated';
  return action === null ? 'held' : ({ add: 'added', skip: 'skipped', delete: 'deleted' } as const)[action];
}

export function describeBatch(catalog: Catalog, id: number): Batch {
  const changes = catalog
    .sql<number>('SELECT change_id FROM batch_change WHERE batch_id = ? ORDER BY 1')
    .pluck()
    .all(id);
  const batch: Batch = {
    ...getBatch(catalog, id),
    total: 0,
    outcomes: { new: 0, matched: 0, review: 0, rejected: 0 },
    marks: Object.fromEntries(MARK_NAMES.map((mark) => [mark, 0])) as Batch['marks'],
    planned: { added: 0, updated: 0, deleted: 0, skipped: 0, held: 0 },
    results: { added: 0, updated: 0, deleted: 0, skipped: 0, rejected: 0 },
    changes: changes.map((change) => describeChange(catalog, change)),
  };
  const text = `SELECT outcome, action, result, marks, count(*) AS count FROM staged WHERE batch_id = ?
                GROUP BY outcome, action, result, marks`;
  for (const tally of catalog.sql<Tally>(text).all(id)) {
    const { outcome, result, marks, count } = tally;
    batch.total += count;
    batch.outcomes[outcome] += count;
    for (const mark of marksOf(marks)) batch.marks[mark] += count;
    if (result) batch.results[result] += count;
    else if (outcome !== 'rejected') batch.planned[plannedFor(tally)] += count;
  }
  return batch;
}

export function listBatches(catalog: Catalog, offset: number, limit: number): Batch[] {
  const text = `SELECT id FROM batch WHERE ${DISCARDED_AT} ISNULL ORDER BY id DESC LIMIT ? OFFSET ?`;
  const ids = catalog.sql<number>(text).pluck().all(limit, offset);
  return ids.map((id) => describeBatch(catalog, id));
}

export function discardBatch(catalog: Catalog, id: number): void {
  getBatch(catalog, id);
  purgeDiscarded(catalog);
  const text = "UPDATE batch SET options = json_set(options, '$.discardedAt', ?) WHERE id = ?";
  catalog.sql(text).run(new Date().toISOString(), id);
}

export function listDiscarded(catalog: Catalog): DiscardedBatch[] {
  const text = `SELECT id, name, ${DISCARDED_AT} AS discardedAt FROM batch WHERE discardedAt NOTNULL ORDER BY 3 DESC`;
  return catalog.sql<DiscardedBatch>(text).all();
}

export function bringBackBatch(catalog: Catalog, id: number): void {
  catalog.sql("UPDATE batch SET options = json_remove(options, '$.discardedAt') WHERE id = ?").run(id);
  getBatch(catalog, id);
}

function purgeDiscarded(catalog: Catalog): void {
  const oldest = new Date(Date.now() - DAYS_KEPT_DISCARDED * 86_400_000).toISOString();
  for (const { id } of listDiscarded(catalog).filter(({ discardedAt }) => discardedAt < oldest)) {
    catalog.sql('DELETE FROM staged_record WHERE id IN (SELECT id FROM staged WHERE batch_id = ?)').run(id);
    for (const table of ['staged', 'staged_key', 'batch_change'])
      catalog.sql(`DELETE FROM ${table} WHERE batch_id = ?`).run(id);
    catalog.sql('DELETE FROM batch WHERE id = ?').run(id);
  }
}
