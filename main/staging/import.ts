import type { Catalog } from '#main/catalog/catalog.ts';
import { writeChange } from '#main/catalog/change-set.ts';
import type { Job } from '#main/catalog/job.ts';
import { ProblemLog } from '#main/exchange/problems.ts';
import type { ImportReport } from '#shared/api/import.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { cautionsFor } from '#shared/staging/cautions.ts';
import type { ImportOptions } from '#shared/staging/options.ts';
import { propose } from '#shared/staging/proposal.ts';
import { arrivals, type Delivery, deliveryName } from './arrivals.ts';
import { createBatch } from './batches.ts';
import { emptyCounts, examineHeld, logLoaded } from './commit.ts';
import { HoldingsTrail } from './holdings.ts';
import { loadRecord } from './load.ts';
import { planFor } from './plan.ts';
import { insertRow } from './rows.ts';
import { heldMessage } from './stage.ts';

const LARGE_BYTES = 4 * 2 ** 20;

/**
 * What staging and committing at once would do, without the cost of a batch: each record is matched against the
 * catalog as the records before it left it. Only those held for review are staged.
 */
export function importNow(
  catalog: Catalog,
  job: Job,
  deliveries: readonly Delivery[],
  options: ImportOptions,
): ImportReport {
  const name = deliveryName(deliveries);
  const counts = emptyCounts();
  const log = new ProblemLog();
  const trail = new HoldingsTrail<{ record: number; file: string }>();
  const large = deliveries.reduce((sum, { bytes = 0 }) => sum + bytes, 0) > LARGE_BYTES;
  const description = { action: 'import', summary: `Imported ${name}`, large };
  const { change, result: batch } = writeChange(catalog, job, description, (change) => {
    const plan = planFor(catalog, options);
    let batch: number | null = null;
    for (const arrival of arrivals(catalog, deliveries, plan)) {
      const { file, position: record, warnings, entry } = arrival;
      counts.read++;
      for (const message of warnings) log.add({ record, file, severity: 'warning', message });
      if (!entry) {
        counts.rejected++;
        log.add({ record, file, severity: 'error', message: arrival.rejection.reason });
        continue;
      }
      const found = plan.finder?.find(entry) ?? [];
      const { outcome, action, target, why } = propose(entry, found, options, arrival.children);
      if (action === null) {
        batch ??= createBatch(catalog, `Held from ${name}`, options);
        const title = titleOf(entry);
        insertRow(catalog, batch, arrival, { outcome: 'review', title, why, seen_change: 0 });
        counts.review++;
        log.add({ record, file, severity: 'warning', message: heldMessage(title, why) });
        continue;
      }
      const loaded = loadRecord(change, plan, arrival, { action, target: target?.entry });
      if (target && action === 'replace' && loaded.result === 'updated')
        loaded.notes.push(...cautionsFor(target.entry, entry));
      trail.note(entry, loaded.entry ?? (outcome === 'matched' && action === 'skip' ? target?.entry : undefined), {
        record,
        file,
      });
      counts[loaded.result]++;
      logLoaded(log, arrival, loaded);
    }
    trail.link(change);
    return batch;
  });
  for (const { id, place, message } of trail.orphans(catalog)) log.add({ ...place, id, severity: 'warning', message });
  if (batch !== null) examineHeld(catalog, batch);
  return { change, batch, ...counts, problems: log.list() };
}
