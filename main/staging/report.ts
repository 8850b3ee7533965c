import type { Catalog } from '#main/catalog/catalog.ts';
import type { Job } from '#main/catalog/job.ts';
import type { NamedFile } from '#main/exchange/read.ts';
import { type Outgoing, writeRecords } from '#main/exchange/write.ts';
import { MARKS, marksOf } from '#shared/staging/marks.ts';
import { ACTION_LABELS, OUTCOME_LABELS, RESULT_LABELS } from '#shared/staging/wording.ts';
import { describeBatch } from './batches.ts';
import { eachRow, notesOf, type Row } from './rows.ts';

const COLUMNS: Record<string, (row: Row) => string | number | null> = {
  File: ({ file }) => file,
  Position: ({ position }) => position,
  'Control number': (row) => row.control_number,
  Title: ({ title }) => title,
  Outcome: ({ outcome }) => OUTCOME_LABELS[outcome],
  Why: ({ why }) => why,
  Decision: ({ action, outcome }) => (action ? ACTION_LABELS[action] : outcome === 'rejected' ? '' : 'Held'),
  'Decided by': ({ action, decided }) => action && (decided ? 'A person' : 'The rules'),
  Result: ({ result }) => (result ? RESULT_LABELS[result] : 'Not committed'),
  'Catalog record': (row) => row.record_id ?? (row.action === 'add' ? null : row.target_id),
  'Pointed out': ({ marks }) =>
    marksOf(marks)
      .map((mark) => MARKS[mark].label)
      .join('; '),
  Notes: (row) => notesOf(row).join(' '),
};

/** A row for each record of a batch, as it stands. The spreadsheet writers take records, so each row is made one. */
export function writeLoadReport(
  catalog: Catalog,
  job: Job,
  batch: number,
  file: NamedFile,
  format: 'xlsx' | 'csv',
): number {
  const { total } = describeBatch(catalog, batch);
  const columns = Object.keys(COLUMNS).map((heading, at) => ({ heading, spec: `column${at}` }));
  const rows = eachRow(catalog, batch).map((row, done): Outgoing => {
    job.progress('Writing the load report', done, total);
    const fields = Object.values(COLUMNS).map((cell, at) => ({ tag: `column${at}`, value: String(cell(row) ?? '') }));
    return { position: row.position, entry: { kind: 'bib', schema: 'marcdesk', record: { leader: '', fields } } };
  });
  return writeRecords(file, { format, encoding: 'utf8', columns }, rows).written;
}
