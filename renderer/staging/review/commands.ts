import type { ExportParams } from '#renderer/export/choice.ts';
import { platform } from '#renderer/platform/platform.ts';
import { call } from '#renderer/shell/api.ts';
import type { Command } from '#renderer/shell/contract.ts';
import { notify } from '#renderer/shell/notices.ts';
import { closeTab, openScreen } from '#renderer/shell/tabs.ts';
import { undoChange } from '#renderer/shell/undo.tsx';
import { type Batch, type BatchFilter, stagingApi } from '#shared/api/staging.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Action } from '#shared/staging/proposal.ts';
import { describeLoad, describeWarnings } from '#shared/staging/wording.ts';
import { batchTabKey, openBatch } from '../open.ts';

export async function commitBatch({ id: batch, name, marks }: Batch): Promise<void> {
  const report = await call(stagingApi.commit, { batch });
  const noted = (await call(stagingApi.batch, { batch })).marks.noted - marks.noted;
  const severity = report.review + report.rejected + noted > 0 ? 'warning' : 'success';
  notify({
    message: `Imported ${name}: ${describeLoad(report)}.${describeWarnings(report, noted)}`,
    severity,
    undo: report.change,
  });
}

/** The newest commit first, since a later one may have built on an earlier. */
export async function undoBatch({ changes }: Batch): Promise<void> {
  for (const { id, undone } of changes.toReversed()) if (!undone) await undoChange(id);
}

export async function discardBatch({ id: batch, name }: Batch): Promise<void> {
  await closeTab(batchTabKey(batch), true);
  await call(stagingApi.discard, { batch });
  notify({ message: `Discarded ${name}. The catalog stays as it is.`, undo: () => bringBackBatch(batch) });
}

export async function bringBackBatch(batch: number): Promise<void> {
  await call(stagingApi.bringBack, { batch });
  await openBatch(batch);
}

export function exportBatch({ id: batch }: Batch): void {
  openScreen('export', { batch, at: Date.now() } satisfies ExportParams);
}

function stemOf({ name }: Batch): string {
  return name
    .replace(/\.\w+/g, '')
    .replace(/[^\p{L}\p{N}]+/gu, '-')
    .slice(0, 80);
}

async function saveReport(batch: Batch, format: 'xlsx' | 'csv'): Promise<void> {
  const output = await platform.pickOutput(`load-report-${stemOf(batch)}.${format}`);
  if (!output) return;
  await call(stagingApi.saveReport, { batch: batch.id, output, format });
  await platform.deliver(output);
  notify({ message: `Saved the load report as ${output.name}.` });
}

export async function saveUnreadable(batch: number, file: string): Promise<void> {
  // What is saved is unpacked, and a workbook's rows are saved as CSV.
  const output = await platform.pickOutput(`set-aside-${file.replace(/\.(gz|zip)$/i, '').replace(/\.xlsx$/i, '.csv')}`);
  if (!output) return;
  const { saved } = await call(stagingApi.saveRejected, { batch, output });
  await platform.deliver(output);
  notify({ message: `Saved ${counted(saved, 'record')} to ${output.name}.` });
}

export function batchCommands(batch: Batch): Command[] {
  return [
    { id: 'batch.report', label: 'Save the load report for Excel…', run: () => saveReport(batch, 'xlsx') },
    { id: 'batch.report.csv', label: 'Save the load report as CSV…', run: () => saveReport(batch, 'csv') },
    { id: 'batch.discard', label: 'Discard this batch', run: () => discardBatch(batch) },
  ];
}

const FOR_ALL: readonly [Action | null, string][] = [
  ['add', 'Add all as new records'],
  ['replace', 'Replace all their matches'],
  ['merge', 'Merge all into their matches'],
  ['skip', 'Skip all'],
  [null, 'Hold all for review'],
  ['delete', 'Confirm all deletions'],
];

/** What can be done to all the records of a filter. None of it reaches the catalog before the commit. */
export function filterCommands({ id: batch, marks }: Batch, filter: BatchFilter, runRecipe: () => void): Command[] {
  const decideAll = async (action: Action | null): Promise<void> => {
    const { decided, passedOver } = await call(stagingApi.decideAll, { batch, filter, action });
    const rest = passedOver > 0 ? ` It is not a choice for ${counted(passedOver, 'other')}.` : '';
    notify({
      message: `Decided for ${counted(decided, 'record')}.${rest}`,
      severity: passedOver > 0 ? 'info' : 'success',
    });
  };
  const reset = async (what: 'decisions' | 'edits'): Promise<void> => {
    const { reset } = await call(stagingApi.reset, { batch, filter, what });
    notify({ message: `Took back the ${what} on ${counted(reset, 'record')}.` });
  };
  return [
    ...FOR_ALL.filter(([action]) => action !== 'delete' || marks.deletion > 0).map(([action, label]) => ({
      id: `batch.all.${action ?? 'hold'}`,
      label,
      run: () => decideAll(action),
    })),
    { id: 'batch.recipe', label: 'Run a recipe on these…', run: runRecipe },
    { id: 'batch.reset.decisions', label: 'Take back my decisions', run: () => reset('decisions') },
    ...(marks.edited > 0
      ? [{ id: 'batch.reset.edits', label: 'Take back edits and recipes', run: () => reset('edits') }]
      : []),
  ];
}
