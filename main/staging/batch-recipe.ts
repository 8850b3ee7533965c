import type { Catalog } from '#main/catalog/catalog.ts';
import type { Job } from '#main/catalog/job.ts';
import { prepareRecipe, recipeNamed } from '#main/recipes/run.ts';
import type { BatchFilter } from '#shared/api/staging.ts';
import type { RecordChange } from '#shared/recipes/change.ts';
import { editIncoming } from './decisions.ts';
import { Examiner } from './examiner.ts';
import { countRows, getRow, incomingOf, pendingRows, type Row } from './rows.ts';

interface Run {
  batch: number;
  filter: BatchFilter;
  recipe: string;
}

function* changesIn(
  catalog: Catalog,
  job: Job,
  name: string,
  rows: IteratorObject<Row>,
  total: number,
): Generator<RecordChange> {
  const staged = rows.map((row) => ({ row, entry: incomingOf(catalog, row)?.entry }));
  let done = 0;
  for (const [{ row, entry }, outcome] of prepareRecipe(recipeNamed(catalog, name)).each(
    staged,
    ({ entry }) => entry,
  )) {
    job.progress(`Running “${name}”`, done++, total);
    // A record with no field left is no record: it stays as it is.
    if (!entry || !outcome || outcome.record === entry.record || outcome.record.fields.length === 0) continue;
    yield { id: row.id, title: row.title, before: entry.record, after: outcome.record };
  }
}

function changesOf(catalog: Catalog, job: Job, { batch, filter, recipe }: Run): Generator<RecordChange> {
  return changesIn(catalog, job, recipe, pendingRows(catalog, batch, filter), countRows(catalog, batch, filter));
}

export function rowsChangedBy(catalog: Catalog, job: Job, run: Run): number[] {
  return Array.from(changesOf(catalog, job, run), ({ id }) => id);
}

export function changesOfRows(catalog: Catalog, job: Job, recipe: string, ids: number[]): RecordChange[] {
  return [
    ...changesIn(
      catalog,
      job,
      recipe,
      ids.values().map((id) => getRow(catalog, id)),
      ids.length,
    ),
  ];
}

/** Each changed record is matched again, since a recipe can change its identifiers. */
export function runOnBatch(catalog: Catalog, job: Job, run: Run): number {
  const examiner = new Examiner(catalog, run.batch);
  let updated = 0;
  for (const { id, after } of changesOf(catalog, job, run)) {
    editIncoming(catalog, examiner, getRow(catalog, id), after);
    updated++;
  }
  return updated;
}
