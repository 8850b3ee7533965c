import type { ImportReport } from '#shared/api/import.ts';
import type { Batch, Result } from '#shared/api/staging.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Action, Outcome } from './proposal.ts';

export const OUTCOME_LABELS: Record<Outcome, string> = {
  new: 'New',
  matched: 'Matched',
  review: 'Needs review',
  rejected: 'Rejected',
};

export const ACTION_LABELS: Record<Action, string> = {
  add: 'Add',
  replace: 'Replace',
  merge: 'Merge',
  pick: 'Chosen fields',
  skip: 'Skip',
  delete: 'Delete',
};

export const RESULT_LABELS: Record<Result, string> = {
  added: 'Added',
  updated: 'Updated',
  skipped: 'Skipped',
  deleted: 'Deleted',
  rejected: 'Rejected',
};

/** "1,063 added, 2 held for review". */
export function describeLoad(counts: Partial<Pick<ImportReport, Result | 'review'>>): string {
  const parts = (['added', 'updated', 'deleted', 'skipped', 'review', 'rejected'] as const).flatMap((key) => {
    const what = key === 'review' ? 'held for review' : key;
    return counts[key] ? counted(counts[key], what, what) : [];
  });
  return parts.join(', ') || 'nothing to do';
}

export function isUndone({ changes }: Batch): boolean {
  return changes.length > 0 && changes.every(({ undone }) => undone);
}

/** How many records the next commit would deal with. */
export function readyCount({ planned }: Batch): number {
  return planned.added + planned.updated + planned.deleted + planned.skipped;
}

function describePlan({ planned }: Batch): string {
  const words = { added: 'to add', updated: 'to update', deleted: 'to delete', skipped: 'to skip', held: 'to decide' };
  const keys = Object.keys(words) as (keyof typeof words)[];
  return keys.flatMap((key) => (planned[key] > 0 ? counted(planned[key], words[key], words[key]) : [])).join(', ');
}

/** Where a batch stands, in a sentence or two. */
export function describeBatchState(batch: Batch): string {
  const committed = Object.values(batch.results).some((count) => count > 0);
  const plan = describePlan(batch);
  if (!committed) return plan ? `Not committed yet: ${plan}.` : 'It has no record that can be loaded.';
  const noted =
    batch.marks.noted > 0
      ? ` ${counted(batch.marks.noted, 'record has', 'records have')} a warning from the commit.`
      : '';
  const past = `${isUndone(batch) ? 'Committed and then undone' : 'Committed'}: ${describeLoad(batch.results)}.${noted}`;
  return plan ? `${past} Still ${plan}.` : past;
}

/** What follows a commit's counts when loading warned of `records` records: how many, and the first warning. */
export function describeWarnings({ problems }: Pick<ImportReport, 'problems'>, records: number): string {
  if (records === 0) return '';
  // What reading had to say was seen in the review, and belongs to no record of the catalog.
  const first = problems.find(({ id, severity }) => id !== undefined && severity === 'warning');
  // A refused copy ends with its field, which is too long for a notice.
  const warning = first?.message.replace(/: =\w{3} .*/s, '.');
  const count = ` ${counted(records, 'record has', 'records have')} a warning`;
  return warning ? `${count}${records > 1 ? ', such as this' : ''}: ${warning}` : `${count}.`;
}
