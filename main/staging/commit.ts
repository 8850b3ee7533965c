import type { Catalog } from '#main/catalog/catalog.ts';
import { type ChangeSet, writeChange } from '#main/catalog/change-set.ts';
import { type Job, UNWATCHED } from '#main/catalog/job.ts';
import { ProblemLog } from '#main/exchange/problems.ts';
import { Failure } from '#shared/api/failure.ts';
import type { ImportReport } from '#shared/api/import.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { cautionsFor } from '#shared/staging/cautions.ts';
import { MARKS } from '#shared/staging/marks.ts';
import type { Action } from '#shared/staging/proposal.ts';
import { describeBatch, getBatch } from './batches.ts';
import { decideAll } from './decisions.ts';
import { Examiner } from './examiner.ts';
import { HoldingsTrail } from './holdings.ts';
import { type Loaded, loadRecord } from './load.ts';
import {
  candidatesOf,
  eachRow,
  getRow,
  incomingOf,
  jsonOrNull,
  notesOf,
  pendingRows,
  picksOf,
  type Row,
  updateRow,
} from './rows.ts';
import { heldMessage } from './stage.ts';

type Counts = Omit<ImportReport, 'change' | 'batch' | 'problems'>;

export function emptyCounts(): Counts {
  return { read: 0, added: 0, updated: 0, deleted: 0, skipped: 0, review: 0, rejected: 0 };
}

export function logLoaded(log: ProblemLog, { file, position }: Pick<Row, 'file' | 'position'>, loaded: Loaded): void {
  const severity = loaded.result === 'rejected' ? 'error' : 'warning';
  for (const message of loaded.notes) log.add({ record: position, file, id: loaded.entry?.id, severity, message });
}

/**
 * Matches the held records against the catalog as a commit left it. It follows the change set and is no part of it,
 * so it cannot be cancelled; if it never runs, the next commit finds their matches changed.
 */
export function examineHeld(catalog: Catalog, batch: number): void {
  catalog.transaction(UNWATCHED, () => {
    catalog.sql('DELETE FROM staged_key WHERE batch_id = ?').run(batch);
    const examiner = new Examiner(catalog, batch);
    for (const row of pendingRows(catalog, batch, { held: true })) examiner.again(row, '');
  });
}

function needsTarget({ action }: Row): boolean {
  return action !== null && action !== 'add' && action !== 'skip';
}

/** Why a row's decision no longer rests on what is in the catalog. */
function whatChanged(catalog: Catalog, examiner: Examiner, row: Row): string | undefined {
  if (needsTarget(row) && row.target_id !== null) {
    const now = catalog.sql<number | null>('SELECT version_id FROM record WHERE id = ?').pluck().get(row.target_id);
    if (now !== row.target_version) return `Its match was ${now ? 'changed' : 'deleted'} after staging.`;
    const newCopies = catalog.sql(
      'SELECT 1 FROM record WHERE parent_id = ? AND version_id IS NOT NULL AND updated_change > ?',
    );
    if (row.action === 'delete' && newCopies.get(row.target_id, row.seen_change))
      return 'Its match gained copies after staging.';
  }
  const { finder } = examiner.plan;
  const entry = finder && incomingOf(catalog, row)?.entry;
  if (!entry) return undefined;
  const known = candidatesOf(row).flatMap(({ id, strength }) => (strength === 'similar' ? [] : (id ?? [])));
  const touched = catalog.sql('SELECT 1 FROM record WHERE id = ? AND updated_change > ?');
  const [rival] = finder.find(entry, (id) => !known.includes(id) && touched.get(id, row.seen_change) !== undefined);
  const matters = rival && (rival.strength === 'match' || (row.action === 'add' && rival.strength !== 'similar'));
  return matters ? 'A match came into the catalog after staging.' : undefined;
}

function holdWhatChanged(change: ChangeSet, examiner: Examiner, batch: number, total: number): void {
  const { catalog, job } = change;
  let done = 0;
  for (const row of pendingRows(catalog, batch)) {
    job.progress('Looking at the matches again', done++, total);
    if (row.action === null || row.action === 'skip' || row.seen_change === change.id - 1) continue;
    const reason = whatChanged(catalog, examiner, row);
    if (!reason) continue;
    // A record that has meanwhile been loaded some other way would change nothing, and needs no one.
    if (!row.decided) examiner.again(row);
    if (row.decided || !(getRow(catalog, row.id).marks & MARKS.unchanged.bit)) examiner.again(row, reason);
  }
}

function targetOf(catalog: Catalog, row: Row): StoredEntry | undefined {
  const id = row.target_row === null ? row.target_id : getRow(catalog, row.target_row).record_id;
  return id === null ? undefined : catalog.find(id);
}

/** Undefined if the row has to wait for a person. */
function commitRow(change: ChangeSet, examiner: Examiner, trail: HoldingsTrail<number>, row: Row): Loaded | undefined {
  const { catalog } = change;
  const incoming = row.outcome === 'rejected' ? undefined : incomingOf(catalog, row);
  if (!incoming) {
    updateRow(catalog, row.id, { result: 'rejected' });
    return { result: 'rejected', notes: [row.why] };
  }
  if (row.action === null) return undefined;
  const target = needsTarget(row) ? targetOf(catalog, row) : undefined;
  if (needsTarget(row) && !target) {
    examiner.again(row, 'The record that it matched was skipped, held or deleted by this batch.');
    return undefined;
  }
  const loaded = loadRecord(change, examiner.plan, incoming, { action: row.action, target, picks: picksOf(row) });
  const { result, entry, notes } = loaded;
  const passedFor = row.outcome === 'matched' && row.action === 'skip' ? targetOf(catalog, row) : undefined;
  trail.note(incoming.entry, entry ?? passedFor, row.id);
  // The cautions were pointed out before the commit; what loading has to say is news.
  const marks = notes.length > 0 ? row.marks | MARKS.noted.bit : row.marks;
  if (target && row.action === 'replace' && result === 'updated') notes.push(...cautionsFor(target, incoming.entry));
  updateRow(catalog, row.id, {
    result,
    marks,
    record_id: entry?.id ?? null,
    before_version: target?.version ?? null,
    after_version: entry?.version ?? null,
    load_notes: jsonOrNull(notes),
  });
  // The record's first version stands in for the body, so that a batch does not double the catalog.
  if (result === 'added') catalog.sql('UPDATE staged_record SET body = NULL WHERE id = ?').run(row.id);
  // A licence's file is among the attachments by now.
  if (entry?.kind === 'license') catalog.sql('UPDATE staged_record SET bytes = NULL WHERE id = ?').run(row.id);
  return loaded;
}

function noteOrphans(catalog: Catalog, trail: HoldingsTrail<number>, log: ProblemLog): void {
  catalog.transaction(UNWATCHED, () => {
    for (const { id, place, message } of trail.orphans(catalog)) {
      const row = getRow(catalog, place);
      const notes = [...JSON.parse(row.load_notes ?? '[]'), message];
      updateRow(catalog, row.id, { marks: row.marks | MARKS.noted.bit, load_notes: jsonOrNull(notes) });
      log.add({ record: row.position, file: row.file, id, severity: 'warning', message });
    }
  });
}

/** Loads every record that has an action, as one change set. The others stay in the batch for a later commit. */
export function commitBatch(catalog: Catalog, job: Job, batch: number, held?: Action): ImportReport {
  const { name } = getBatch(catalog, batch);
  const counts = emptyCounts();
  const log = new ProblemLog();
  const trail = new HoldingsTrail<number>();
  const { change } = writeChange(catalog, job, { action: 'import', summary: `Imported ${name}` }, (change) => {
    const { total, results } = describeBatch(catalog, batch);
    const pending = total - Object.values(results).reduce((sum, count) => sum + count, 0);
    if (pending === 0 && total > 0) throw new Failure('refused', `Batch ${batch} (${name}) is already committed.`);
    if (held) decideAll(catalog, batch, { held: true }, held);
    const examiner = new Examiner(catalog, batch, change.id - 1);
    holdWhatChanged(change, examiner, batch, pending);
    for (const row of pendingRows(catalog, batch)) {
      job.progress(`Committing ${name}`, counts.read++, pending);
      const place = { record: row.position, file: row.file };
      for (const message of notesOf(row)) log.add({ ...place, severity: 'warning', message });
      const loaded = commitRow(change, examiner, trail, row);
      counts[loaded?.result ?? 'review']++;
      if (loaded) logLoaded(log, row, loaded);
      else log.add({ ...place, severity: 'warning', message: heldMessage(row.title, getRow(catalog, row.id).why) });
    }
    trail.link(change);
    if (counts.added + counts.updated + counts.deleted > 0) {
      catalog.sql('INSERT INTO batch_change VALUES (?, ?)').run(batch, change.id);
    }
  });
  noteOrphans(catalog, trail, log);
  examineHeld(catalog, batch);
  return { change, batch, ...counts, problems: log.list() };
}

/** After an undo, makes the records of a batch wait for a commit again, with their edits and without their decisions. */
export function reopenBatch(catalog: Catalog, job: Job, batch: number): void {
  const { name, total, changes } = describeBatch(catalog, batch);
  if (changes.some(({ undone }) => !undone)) {
    throw new Failure('refused', `${name} is in the catalog. Undo it before reviewing it again.`);
  }
  catalog.sql('DELETE FROM batch_change WHERE batch_id = ?').run(batch);
  const examiner = new Examiner(catalog, batch);
  const takeBack = catalog.sql('UPDATE staged_record SET body = (SELECT body FROM version WHERE id = ?) WHERE id = ?');
  const cleared = {
    result: null,
    decided: 0,
    record_id: null,
    before_version: null,
    after_version: null,
    load_notes: null,
  } as const;
  let done = 0;
  for (const row of eachRow(catalog, batch)) {
    job.progress(`Matching ${name} again`, done++, total);
    if (row.result === 'added') takeBack.run(row.after_version, row.id);
    updateRow(catalog, row.id, cleared);
    examiner.again({ ...row, ...cleared, marks: row.marks & MARKS.edited.bit });
  }
}
