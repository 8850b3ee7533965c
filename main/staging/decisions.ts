import { encodeBody } from '#main/catalog/body.ts';
import type { Catalog } from '#main/catalog/catalog.ts';
import type { Job } from '#main/catalog/job.ts';
import { Failure } from '#shared/api/failure.ts';
import type { BatchFilter } from '#shared/api/staging.ts';
import type { MarcRecord } from '#shared/marc/record.ts';
import type { Choice } from '#shared/staging/line.ts';
import { MARKS } from '#shared/staging/marks.ts';
import { type Action, actionsFor, isOverlay } from '#shared/staging/proposal.ts';
import { ACTION_LABELS } from '#shared/staging/wording.ts';
import { getBatch } from './batches.ts';
import { Examiner, targetColumns } from './examiner.ts';
import {
  candidatesOf,
  countRows,
  getRow,
  incomingOf,
  jsonOrNull,
  pendingRows,
  picksOf,
  type Row,
  updateRow,
  whereOf,
} from './rows.ts';

const { unchanged, deletion, edited } = MARKS;

export function actionsOf(row: Row): Action[] {
  if (row.result !== null || row.outcome === 'rejected') return [];
  return actionsFor((row.marks & deletion.bit) !== 0, row.target_id !== null || row.target_row !== null);
}

export function pendingRow(catalog: Catalog, id: number): Row {
  const row = getRow(catalog, id);
  if (row.result !== null) throw new Failure('refused', `“${row.title}” is already committed.`);
  return row;
}

/** `version` is that of the match as the person saw it, which may be newer than the one that was staged. */
export function decide(
  catalog: Catalog,
  row: Row,
  action: Action | null,
  version?: number,
  picks = row.action === action ? row.picks : null,
): void {
  if (row.outcome === 'rejected') throw new Failure('refused', `“${row.title}” was rejected. ${row.why}`);
  if (action !== null && !actionsOf(row).includes(action)) {
    const choices = actionsOf(row)
      .map((each) => ACTION_LABELS[each])
      .join(', ');
    throw new Failure(
      'refused',
      `${ACTION_LABELS[action]} is not a choice for “${row.title}”. The choices are: ${choices}.`,
    );
  }
  const target_version = row.target_id === null ? null : (version ?? row.target_version);
  const asExamined = action === row.action && picks === row.picks && target_version === row.target_version;
  const marks = asExamined ? row.marks : row.marks & ~unchanged.bit;
  updateRow(catalog, row.id, { action, decided: 1, target_version, picks, marks });
}

export function chooseCandidate(catalog: Catalog, row: Row, at: number): void {
  const candidate = candidatesOf(row)[at];
  if (!candidate) throw new Failure('missing', `“${row.title}” has no candidate ${at + 1}.`);
  const current = candidate.id === undefined ? candidate : catalog.get(candidate.id);
  // A deletion is confirmed for one record, and does not carry over to another.
  const action = row.action === 'delete' || row.action === 'pick' ? null : row.action;
  updateRow(catalog, row.id, {
    ...targetColumns(current),
    action,
    decided: 1,
    picks: null,
    marks: row.marks & ~unchanged.bit,
  });
}

/** Choosing a field of a record that was not to be overlaid means: change that field and nothing else. */
export function pickField(catalog: Catalog, row: Row, line: string, choice: Choice | null, version?: number): void {
  const { [line]: _, ...others } = (isOverlay(row.action) && picksOf(row)) || {};
  const picks = jsonOrNull(choice === null ? others : { ...others, [line]: choice });
  decide(catalog, row, isOverlay(row.action) ? row.action : 'pick', version, picks);
}

/** Fields that were chosen one by one stay chosen where the action is the same. */
export function decideAll(
  catalog: Catalog,
  batch: number,
  filter: BatchFilter,
  action: Action | null,
): { decided: number; passedOver: number } {
  getBatch(catalog, batch);
  const total = countRows(catalog, batch, filter);
  const [where, values] = whereOf(batch, filter);
  const suits = [false, true].flatMap((isDeletion) =>
    [false, true].flatMap((hasTarget) =>
      action === null || actionsFor(isDeletion, hasTarget).includes(action)
        ? `((marks & ${deletion.bit} > 0) = ${isDeletion} AND (coalesce(target_id, target_row) IS NOT NULL) = ${hasTarget})`
        : [],
    ),
  );
  const { changes } = catalog
    .sql(`UPDATE staged SET action = ?, decided = 1, picks = iif(action IS ?, picks, NULL),
            marks = iif(action IS ?, marks, marks & ~${unchanged.bit})
          WHERE ${where} AND result IS NULL AND outcome <> 'rejected' AND (${suits.join(' OR ')})`)
    .run(action, action, action, ...values);
  return { decided: changes, passedOver: total - changes };
}

/** The record as it was read is kept, so that the edit can be taken back. */
export function editIncoming(catalog: Catalog, examiner: Examiner, row: Row, record: MarcRecord): void {
  if (!incomingOf(catalog, row)) throw new Failure('refused', 'A record that could not be read cannot be edited.');
  if (record.fields.length === 0)
    throw new Failure('refused', `“${row.title}” would have no field left. Skip it instead.`);
  catalog
    .sql('UPDATE staged_record SET body_as_read = coalesce(body_as_read, body), body = CAST(? AS TEXT) WHERE id = ?')
    .run(encodeBody(record), row.id);
  examiner.again({ ...row, marks: row.marks | edited.bit });
}

export function reset(
  catalog: Catalog,
  job: Job,
  on: { batch: number; filter: BatchFilter; row?: number; what: 'decisions' | 'edits' },
): number {
  const only = on.row === undefined ? undefined : pendingRow(catalog, on.row);
  const examiner = new Examiner(catalog, only?.batch_id ?? on.batch);
  const total = only ? 1 : countRows(catalog, on.batch, on.filter);
  const takeBack = catalog.sql('UPDATE staged_record SET body = body_as_read, body_as_read = NULL WHERE id = ?');
  let [done, count] = [0, 0];
  for (const row of only ? [only] : pendingRows(catalog, on.batch, on.filter)) {
    job.progress('Matching again', done++, total);
    if (!(on.what === 'edits' ? row.marks & edited.bit : row.decided)) continue;
    if (on.what === 'edits') takeBack.run(row.id);
    examiner.again(on.what === 'edits' ? { ...row, marks: row.marks & ~edited.bit } : { ...row, decided: 0 });
    count++;
  }
  return count;
}
