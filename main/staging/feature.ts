import { writeChange } from '#main/catalog/change-set.ts';
import { writeSetAside } from '#main/exchange/set-aside.ts';
import { type Context, type Feature, handle } from '#main/service/handler.ts';
import { duplicatesApi } from '#shared/api/duplicates.ts';
import { Failure } from '#shared/api/failure.ts';
import { type ImportInput, importApi } from '#shared/api/import.ts';
import { stagingApi } from '#shared/api/staging.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { type ImportOptions, readingOver } from '#shared/staging/options.ts';
import { importProfilesSetting, matchRulesSetting, overlayRulesSetting } from '#shared/staging/settings.ts';
import { type Delivery, fileDelivery, recognizeChoices } from './arrivals.ts';
import { changesOfRows, rowsChangedBy, runOnBatch } from './batch-recipe.ts';
import { bringBackBatch, describeBatch, discardBatch, listBatches, listDiscarded } from './batches.ts';
import { commitBatch, reopenBatch } from './commit.ts';
import { chooseCandidate, decide, decideAll, editIncoming, pendingRow, pickField, reset } from './decisions.ts';
import { findDuplicates, mergeDuplicates } from './duplicates.ts';
import { Examiner } from './examiner.ts';
import { EXTRACTORS } from './extractor.ts';
import { importNow } from './import.ts';
import { matchKeys, ownRuleKeys } from './match-keys.ts';
import { resolveOptions } from './plan.ts';
import { writeLoadReport } from './report.ts';
import { stagedRecord } from './review.ts';
import { countRows, listed, pageOfRows, unreadable } from './rows.ts';
import { stage } from './stage.ts';

function delivered(context: Context, input: ImportInput): [Delivery[], ImportOptions] {
  const { options, reading } = resolveOptions(context.catalogIfAny(), input);
  const deliveries = input.sources.map(({ file, options }) =>
    fileDelivery({ path: context.pathOf(file, 'read'), name: file.name }, readingOver(reading, options), context.job),
  );
  return [deliveries, options];
}

/** For what writes to no record, and so needs a transaction but no change set. */
const atomic: typeof handle = (method, run) =>
  handle(method, (context, input) => context.catalog.transaction(context.job, () => run(context, input)));

const loading = [
  handle(importApi.run, (context, input) => {
    const [deliveries, options] = delivered(context, input);
    return importNow(context.catalog, context.job, deliveries, options);
  }),
  handle(importApi.recognize, (context, { sources }) =>
    recognizeChoices(delivered(context, { sources, options: {} })[0]),
  ),
  handle(importApi.extractOptions, ({ catalog }) =>
    EXTRACTORS.map((each) => ({
      option: each.option,
      label: each.label,
      description: each.description,
      choices: each.choices(catalog),
    })),
  ),
  handle(stagingApi.stage, (context, input) => {
    const [deliveries, options] = delivered(context, input);
    return stage(context.catalog, context.job, deliveries, { options });
  }),
  handle(stagingApi.stageRecords, ({ catalog, job }, { name, entries, batch, options }) => {
    const readings = entries.map((entry, at) => ({ position: at + 1, warnings: [], entry }));
    return stage(catalog, job, [{ name, readings }], { batch, options: resolveOptions(catalog, { options }).options });
  }),
  handle(stagingApi.commit, ({ catalog, job }, { batch, held }) => commitBatch(catalog, job, batch, held)),
  atomic(stagingApi.reopen, ({ catalog, job }, { batch }) => reopenBatch(catalog, job, batch)),
  atomic(stagingApi.discard, ({ catalog }, { batch }) => discardBatch(catalog, batch)),
  handle(stagingApi.discarded, ({ catalog }) => listDiscarded(catalog)),
  atomic(stagingApi.bringBack, ({ catalog }, { batch }) => bringBackBatch(catalog, batch)),
  handle(stagingApi.saveRejected, ({ catalog, pathOf }, { batch, output }) => ({
    saved: writeSetAside({ path: pathOf(output, 'write'), name: output.name }, unreadable(catalog, batch)),
  })),
  handle(stagingApi.saveReport, ({ catalog, job, pathOf }, { batch, output, format }) => {
    const file = { path: pathOf(output, 'write'), name: output.name };
    return { written: catalog.snapshot(() => writeLoadReport(catalog, job, batch, file, format)) };
  }),
];

const reviewing = [
  handle(stagingApi.batches, ({ catalog }, { offset, limit }) => listBatches(catalog, offset, limit)),
  handle(stagingApi.batch, ({ catalog }, { batch }) => describeBatch(catalog, batch)),
  handle(stagingApi.count, ({ catalog }, { batch, filter }) => countRows(catalog, batch, filter)),
  handle(stagingApi.rows, ({ catalog }, { batch, filter, offset, limit }) =>
    pageOfRows(catalog, batch, filter, offset, limit).map(listed),
  ),
  handle(stagingApi.record, ({ catalog }, { row }) => stagedRecord(catalog, row)),
  atomic(stagingApi.decide, ({ catalog }, { row, action, version }) =>
    decide(catalog, pendingRow(catalog, row), action, version),
  ),
  atomic(stagingApi.choose, ({ catalog }, { row, candidate }) =>
    chooseCandidate(catalog, pendingRow(catalog, row), candidate),
  ),
  atomic(stagingApi.pick, ({ catalog }, { row, line, choice, version }) =>
    pickField(catalog, pendingRow(catalog, row), line, choice, version),
  ),
  atomic(stagingApi.edit, ({ catalog }, { row: id, record }) => {
    const row = pendingRow(catalog, id);
    editIncoming(catalog, new Examiner(catalog, row.batch_id), row, record);
  }),
  atomic(stagingApi.decideAll, ({ catalog }, { batch, filter, action }) => decideAll(catalog, batch, filter, action)),
  atomic(stagingApi.reset, ({ catalog, job }, on) => ({ reset: reset(catalog, job, on) })),
  handle(stagingApi.previewRecipe, ({ catalog, job }, run) => catalog.snapshot(() => rowsChangedBy(catalog, job, run))),
  handle(stagingApi.recipeChanges, ({ catalog, job }, { recipe, rows }) => changesOfRows(catalog, job, recipe, rows)),
  atomic(stagingApi.runRecipe, ({ catalog, job }, run) => ({ updated: runOnBatch(catalog, job, run) })),
];

const duplicates = [
  handle(duplicatesApi.find, ({ catalog, job }, { match }) =>
    catalog.snapshot(() => findDuplicates(catalog, job, match)),
  ),
  handle(duplicatesApi.merge, ({ catalog, job }, { keep, drop, picks }) => {
    const { change, result } = writeChange(catalog, job, { action: 'merge', summary: 'Merged' }, (change) => {
      const [survivor, duplicate] = [catalog.get(keep.id), catalog.get(drop.id)];
      if (
        (keep.version ?? survivor.version) !== survivor.version ||
        (drop.version ?? duplicate.version) !== duplicate.version
      ) {
        throw new Failure(
          'stale',
          `“${titleOf(survivor)}” or its duplicate was changed meanwhile. Look at them again.`,
        );
      }
      change.summarize(`Merged a duplicate into “${titleOf(survivor)}”`);
      return mergeDuplicates(change, survivor, duplicate, picks);
    });
    return { change, moved: result };
  }),
  atomic(duplicatesApi.dismiss, ({ catalog }, { earlier, later, dismissed }) => {
    const text = dismissed
      ? 'INSERT OR IGNORE INTO not_duplicate VALUES (?, ?)'
      : 'DELETE FROM not_duplicate WHERE earlier = ? AND later = ?';
    catalog.sql(text).run(Math.min(earlier, later), Math.max(earlier, later));
  }),
  atomic(duplicatesApi.forgetDismissals, ({ catalog }) => void catalog.sql('DELETE FROM not_duplicate').run()),
];

export const feature: Feature = {
  handlers: [...loading, ...reviewing, ...duplicates],
  settings: [matchRulesSetting, overlayRulesSetting, importProfilesSetting],
  derivations: [matchKeys, ownRuleKeys],
};
