import type { Catalog } from '#main/catalog/catalog.ts';
import { type ChangeSet, writeChange } from '#main/catalog/change-set.ts';
import type { Job } from '#main/catalog/job.ts';
import { LARGE_IMPORT_BYTES } from '#main/catalog/threads.ts';
import { ProblemLog } from '#main/exchange/problems.ts';
import type { ImportReport } from '#shared/api/import.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { cautionsFor } from '#shared/staging/cautions.ts';
import type { ImportOptions } from '#shared/staging/options.ts';
import { propose } from '#shared/staging/proposal.ts';
import { type Arrival, arrivals, type Delivery, deliveryName } from './arrivals.ts';
import { createBatch } from './batches.ts';
import { emptyCounts, examineHeld, logLoaded } from './commit.ts';
import { HoldingsTrail } from './holdings.ts';
import { loadRecord } from './load.ts';
import { type Plan, planFor } from './plan.ts';
import { insertRow } from './rows.ts';
import { heldMessage } from './stage.ts';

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
  const large = deliveries.reduce((sum, { bytes = 0 }) => sum + bytes, 0) > LARGE_IMPORT_BYTES;
  const description = { action: 'import', summary: `Imported ${name}`, large };
  const { change, result } = writeChange(catalog, job, description, (change) => {
    const load = new Load(change, planFor(catalog, options), name);
    for (const arrival of arrivals(catalog, deliveries, load.plan)) load.take(arrival);
    load.trail.link(change);
    return load;
  });
  const { batch, counts, log, trail } = result;
  for (const { id, place, message } of trail.orphans(catalog)) log.add({ ...place, id, severity: 'warning', message });
  if (batch !== null) examineHeld(catalog, batch);
  return { change, batch, ...counts, problems: log.list() };
}

/** What becomes of each record, and the account of it. */
class Load {
  readonly plan: Plan;
  readonly counts = emptyCounts();
  readonly log = new ProblemLog();
  readonly trail = new HoldingsTrail<{ record: number; file: string }>();
  /** Made when the first record is held. */
  batch: number | null = null;
  readonly #change: ChangeSet;
  readonly #name: string;

  constructor(change: ChangeSet, plan: Plan, name: string) {
    this.plan = plan;
    this.#change = change;
    this.#name = name;
  }

  take(arrival: Arrival): void {
    const { plan, counts, log } = this;
    const { file, position: record, warnings, entry } = arrival;
    counts.read++;
    for (const message of warnings) log.add({ record, file, severity: 'warning', message });
    if (!entry) {
      counts.rejected++;
      log.add({ record, file, severity: 'error', message: arrival.rejection.reason });
      return;
    }
    const found = plan.finder?.find(entry) ?? [];
    const { outcome, action, target, why } = propose(entry, found, plan.options, arrival.children);
    if (action === null) {
      this.#hold(arrival, titleOf(entry), why);
      return;
    }
    const loaded = loadRecord(this.#change, plan, arrival, { action, target: target?.entry });
    if (target && action === 'replace' && loaded.result === 'updated')
      loaded.notes.push(...cautionsFor(target.entry, entry));
    const stored = loaded.entry ?? (outcome === 'matched' && action === 'skip' ? target?.entry : undefined);
    this.trail.note(entry, stored, { record, file });
    counts[loaded.result]++;
    logLoaded(log, arrival, loaded);
  }

  #hold(arrival: Arrival, title: string, why: string): void {
    const { catalog } = this.#change;
    this.batch ??= createBatch(catalog, `Held from ${this.#name}`, this.plan.options);
    insertRow(catalog, this.batch, arrival, { outcome: 'review', title, why, seen_change: 0 });
    this.counts.review++;
    this.log.add({
      record: arrival.position,
      file: arrival.file,
      severity: 'warning',
      message: heldMessage(title, why),
    });
  }
}
