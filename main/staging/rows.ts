import { decodeBody, encodeBody } from '#main/catalog/body.ts';
import type { Catalog } from '#main/catalog/catalog.ts';
import type { Rejection } from '#main/exchange/read.ts';
import { Failure } from '#shared/api/failure.ts';
import type { BatchFilter, Candidate, Result, StagedRow } from '#shared/api/staging.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import type { Picks } from '#shared/staging/line.ts';
import { MARKS, marksOf } from '#shared/staging/marks.ts';
import type { Action, Outcome } from '#shared/staging/proposal.ts';
import type { Arrival, Incoming } from './arrivals.ts';

/** A row of the table `staged`. */
export interface Row {
  id: number;
  batch_id: number;
  outcome: Outcome;
  action: Action | null;
  result: Result | null;
  marks: number;
  decided: 0 | 1;
  target_id: number | null;
  target_version: number | null;
  target_row: number | null;
  seen_change: number;
  record_id: number | null;
  before_version: number | null;
  after_version: number | null;
  file: string;
  position: number;
  control_number: string | null;
  title: string;
  why: string;
  candidates: string | null;
  picks: string | null;
  notes: string | null;
  load_notes: string | null;
}

type Head = Omit<Entry, 'record' | 'original'> & Pick<Incoming, 'children'>;

interface RecordRow {
  head: string | null;
  body: string | null;
  body_as_read: string | null;
  bytes: Uint8Array | null;
}

export function jsonOrNull(value: object): string | null {
  return Object.keys(value).length > 0 ? JSON.stringify(value) : null;
}

export function candidatesOf(row: Row): Candidate[] {
  return JSON.parse(row.candidates ?? '[]');
}

export function picksOf(row: Row): Picks | undefined {
  return row.picks === null ? undefined : JSON.parse(row.picks);
}

/** What reading the record had to say, and then what loading it had. */
export function notesOf(row: Row): string[] {
  return [row.notes, row.load_notes].flatMap((json): string[] => JSON.parse(json ?? '[]'));
}

export function getRow(catalog: Catalog, id: number): Row {
  const row = catalog.sql<Row>('SELECT * FROM staged WHERE id = ?').get(id);
  if (!row) throw new Failure('missing', 'That record is no longer staged. Its batch may have been discarded.');
  return row;
}

export function updateRow(catalog: Catalog, id: number, changes: Partial<Row>): void {
  const columns = Object.keys(changes).map((column) => `${column} = ?`);
  catalog.sql(`UPDATE staged SET ${columns.join(', ')} WHERE id = ?`).run(...Object.values(changes), id);
}

/** `state` says what became of the arrival so far: all that has no default in the table. */
export function insertRow(catalog: Catalog, batch: number, arrival: Arrival, state: Partial<Row>): number {
  const { file, position, warnings } = arrival;
  const row = { batch_id: batch, file, position, notes: jsonOrNull(warnings), ...state };
  const columns = Object.keys(row);
  const { lastInsertRowid } = catalog
    .sql(`INSERT INTO staged (${columns.join(', ')}) VALUES (${columns.map(() => '?').join(', ')})`)
    .run(...Object.values(row));
  const insert = catalog.sql(
    'INSERT INTO staged_record (id, head, body, bytes, heading) VALUES (?, ?, CAST(? AS TEXT), ?, ?)',
  );
  if (arrival.entry) {
    const { record, original, ...rest } = arrival.entry;
    const head: Head = { ...rest, children: arrival.children };
    insert.run(lastInsertRowid, JSON.stringify(head), encodeBody(record), original ?? null, null);
  } else {
    insert.run(lastInsertRowid, null, null, arrival.rejection.bytes, arrival.rejection.heading ?? null);
  }
  return Number(lastInsertRowid);
}

/** Undefined for a record that could not be read. */
export function incomingOf(catalog: Catalog, row: Row): Incoming | undefined {
  const stored = catalog.sql<RecordRow>('SELECT * FROM staged_record WHERE id = ?').get(row.id);
  if (!stored?.head) return undefined;
  const { children, ...rest } = JSON.parse(stored.head) as Head;
  const record =
    stored.body === null ? catalog.version(row.record_id ?? 0, row.after_version ?? 0).record : decodeBody(stored.body);
  const original = stored.body_as_read === null ? (stored.bytes ?? undefined) : undefined;
  return { entry: { ...rest, record, ...(original && { original }) }, children };
}

export function bytesOf(catalog: Catalog, id: number): Uint8Array {
  return (
    catalog.sql<Uint8Array | null>('SELECT bytes FROM staged_record WHERE id = ?').pluck().get(id) ?? new Uint8Array()
  );
}

/** The condition that picks a batch's rows by a filter, and its values. */
export function whereOf(batch: number, { outcome, mark, held, text }: BatchFilter): [where: string, values: unknown[]] {
  const terms: [string, ...unknown[]][] = [['batch_id = ?', batch]];
  if (outcome) terms.push(['outcome = ?', outcome]);
  if (mark) terms.push(['marks & ?', MARKS[mark].bit]);
  if (held) terms.push(["action IS NULL AND result IS NULL AND outcome <> 'rejected'"]);
  const wanted = text?.trim().normalize();
  if (wanted) {
    const pattern = `%${wanted.replace(/[\\%_]/g, '\\$&').replace(/\s+/g, '%')}%`;
    terms.push(["(title LIKE ? ESCAPE '\\' OR control_number LIKE ? ESCAPE '\\')", pattern, pattern]);
  }
  return [terms.map(([term]) => term).join(' AND '), terms.flatMap(([, ...values]) => values)];
}

export function countRows(catalog: Catalog, batch: number, filter: BatchFilter): number {
  const [where, values] = whereOf(batch, filter);
  return (
    catalog
      .sql<number>(`SELECT count(*) FROM staged WHERE ${where}`)
      .pluck()
      .get(...values) ?? 0
  );
}

export function pageOfRows(catalog: Catalog, batch: number, filter: BatchFilter, offset: number, limit: number): Row[] {
  const [where, values] = whereOf(batch, filter);
  const text = `SELECT * FROM staged INDEXED BY staged_batch WHERE ${where} ORDER BY id LIMIT ? OFFSET ?`;
  return catalog.sql<Row>(text).all(...values, limit, offset);
}

/** In the files' order. They are read in pages, so the caller may write between two of them. */
export function* eachRow(catalog: Catalog, batch: number, filter: BatchFilter = {}): Generator<Row> {
  const [where, values] = whereOf(batch, filter);
  const page = catalog.sql<Row>(
    `SELECT * FROM staged INDEXED BY staged_batch WHERE ${where} AND id > ? ORDER BY id LIMIT 200`,
  );
  for (let rows = page.all(...values, 0); rows.length > 0; rows = page.all(...values, rows.at(-1)?.id)) yield* rows;
}

/** Those that are not committed yet. */
export function pendingRows(catalog: Catalog, batch: number, filter: BatchFilter = {}): IteratorObject<Row> {
  return eachRow(catalog, batch, filter).filter(({ result }) => result === null);
}

/** The records of a batch that could not be read. Rows of one spreadsheet share their heading. */
export function* unreadable(catalog: Catalog, batch: number): Generator<Pick<Rejection, 'bytes' | 'heading'>> {
  const text = `SELECT bytes, heading FROM staged JOIN staged_record USING (id)
                WHERE batch_id = ? AND outcome = 'rejected' AND head IS NULL ORDER BY id`;
  let last: Buffer | undefined;
  for (const { bytes, heading } of catalog.sql<{ bytes: Buffer; heading: Buffer | null }>(text).iterate(batch)) {
    if (!heading || !last?.equals(heading)) last = heading ?? undefined;
    yield { bytes, heading: last };
  }
}

export function listed(row: Row): StagedRow {
  const { id, file, position, title, outcome, action, why, result } = row;
  const marks = marksOf(row.marks);
  const [controlNumber, decided, recordId] = [row.control_number, row.decided === 1, row.record_id];
  return { id, file, position, title, controlNumber, outcome, action, decided, why, marks, result, recordId };
}
