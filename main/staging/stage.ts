import type { Catalog } from '#main/catalog/catalog.ts';
import type { Job } from '#main/catalog/job.ts';
import { ProblemLog } from '#main/exchange/problems.ts';
import type { StageReport } from '#shared/api/staging.ts';
import type { ImportOptions } from '#shared/staging/options.ts';
import { arrivals, type Delivery, deliveryName } from './arrivals.ts';
import { createBatch } from './batches.ts';
import { Examiner } from './examiner.ts';
import { insertRow, type Row } from './rows.ts';

/** Puts records into a new batch, or at the end of one, and changes no record of the catalog. */
export function stage(
  catalog: Catalog,
  job: Job,
  deliveries: readonly Delivery[],
  into: { options: ImportOptions; batch?: number },
): StageReport {
  return catalog.transaction(job, () => {
    const batch = into.batch ?? createBatch(catalog, deliveryName(deliveries), into.options);
    const examiner = new Examiner(catalog, batch);
    const counts = { read: 0, new: 0, matched: 0, review: 0, rejected: 0 };
    const log = new ProblemLog();
    for (const arrival of arrivals(catalog, deliveries, examiner.plan)) {
      const { file, position: record, warnings } = arrival;
      const state: Partial<Row> = arrival.entry
        ? examiner.examine(arrival, warnings.length > 0)
        : { outcome: 'rejected', title: 'Unreadable record', why: arrival.rejection.reason, seen_change: 0 };
      const id = insertRow(catalog, batch, arrival, state);
      if (arrival.entry) examiner.remember(id, arrival.entry);
      counts.read++;
      counts[state.outcome ?? 'rejected']++;
      for (const message of warnings) log.add({ record, file, severity: 'warning', message });
      if (state.outcome === 'rejected') log.add({ record, file, severity: 'error', message: state.why ?? '' });
      if (state.outcome === 'review')
        log.add({ record, file, severity: 'warning', message: heldMessage(state.title, state.why) });
    }
    return { batch, ...counts, problems: log.list() };
  });
}

export function heldMessage(title = '', why = ''): string {
  return `“${title}” is held for review. ${why}.`;
}
