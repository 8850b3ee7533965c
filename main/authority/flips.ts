import type { Catalog } from '#main/catalog/catalog.ts';
import { type ChangeSet, writeChange } from '#main/catalog/change-set.ts';
import type { Job } from '#main/catalog/job.ts';
import { stamped } from '#main/catalog/save.ts';
import type { authorityApi, Flip, FlipRequest, FlipScope, Ticks } from '#shared/api/authority.ts';
import { Failure } from '#shared/api/failure.ts';
import type { OutputOf } from '#shared/api/method.ts';
import { withFlips } from '#shared/authority/flip-record.ts';
import { authorityField, controlledHeadings, type Heading, headingAt, headingText } from '#shared/authority/heading.ts';
import { headingIdentity, withChoice } from '#shared/authority/link.ts';
import { nameOfWork } from '#shared/authority/work.ts';
import { counted } from '#shared/catalog/count.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { controlValue, type DataField, sameRecord } from '#shared/marc/record.ts';
import { doubtOf, flippedField, type LinkedHeading, needsFlip, Resolver } from './resolve.ts';
import { PENDING } from './tables.ts';
import { outdatedWorks } from './works.ts';

/** A flip, with what is needed to make it. */
export interface PlannedFlip {
  flip: Flip;
  fieldIndex: number;
  /** The heading as it will be. */
  heading: Heading;
  /** What it is to link to. A name and title that follows its name links to nothing afterwards. */
  authority: number | undefined;
  chosen: boolean;
}

const IN_SCOPE = `FROM heading h INDEXED BY heading_pending WHERE h.pending > 0 AND (@authority IS NULL OR h.authority_id = @authority)
  AND (@change IS NULL OR EXISTS (SELECT 1 FROM revision WHERE change_id = @change AND record_id IN (h.authority_id, h.record_id)))`;

const bound = ({ authority, change }: FlipScope): object => ({ authority: authority ?? null, change: change ?? null });

function countHeadings(catalog: Catalog, scope: FlipScope): number {
  return catalog.sql<number>(`SELECT count(*) ${IN_SCOPE}`).pluck().get(bound(scope)) ?? 0;
}

/** An authority's own heading is in no row of `heading`, so the flips of works' authorities are worked out apart. */
function workFlips(catalog: Catalog, resolver: Resolver, scope: FlipScope): PlannedFlip[] {
  return outdatedWorks(catalog, resolver, scope).flatMap(({ entry, link }) => flipOf(catalog, entry, link));
}

export function countPending(catalog: Catalog, scope: FlipScope): number {
  return countHeadings(catalog, scope) + outdatedWorks(catalog, new Resolver(catalog), scope).length;
}

export function pendingFlips(catalog: Catalog, scope: FlipScope): OutputOf<typeof authorityApi.pending> {
  const renamed = catalog
    .sql<{ change: number; authority: number }>(
      `SELECT c.id AS change, v.record_id AS authority FROM change c JOIN revision v ON v.change_id = c.id
       JOIN authority a ON a.id = v.record_id
       WHERE c.id = ? AND c.action IN ('save', 'restore') AND v.before_version IS NOT NULL`,
    )
    .all(catalog.lastChange())
    .find((saved) => headingChanged(catalog, saved) && countPending(catalog, { authority: saved.authority }) > 0);
  return { count: countPending(catalog, scope), renamed };
}

function headingChanged(catalog: Catalog, { change, authority }: { change: number; authority: number }): boolean {
  const before = catalog
    .sql<number>('SELECT before_version FROM revision WHERE change_id = ? AND record_id = ?')
    .pluck();
  return titleOf(catalog.version(authority, before.get(change, authority) ?? 0)) !== titleOf(catalog.get(authority));
}

export function plannedFlip(entry: StoredEntry, link: LinkedHeading, after: DataField, authority: number): PlannedFlip {
  const { fieldIndex, field } = link.heading;
  const record = { ...entry.record, fields: entry.record.fields.with(fieldIndex, after) };
  const heading = (headingAt({ ...entry, record }, fieldIndex) ??
    authorityField(link.heading.schema, after, fieldIndex)) as Heading;
  const doubt = doubtOf(entry, link);
  const flip: Flip = {
    key: `${entry.id} ${field.tag} ${headingIdentity(link.heading)}`,
    id: entry.id,
    kind: entry.kind,
    controlNumber: controlValue(entry.record, '001') ?? null,
    title: titleOf(entry),
    from: headingText(link.heading),
    to: headingText(heading),
    before: field,
    after,
    reason: link.former ? 'changed' : link.state === 'variant' ? 'variant' : 'spelling',
    twin: withFlips(entry, new Map([[fieldIndex, after]])).fields.length < record.fields.length,
    doubtful: doubt !== undefined,
    doubt,
  };
  const nameAlone = link.level && nameOfWork(link.heading)?.key === link.level.key;
  return { flip, fieldIndex, heading, authority: nameAlone ? undefined : authority, chosen: link.chosen ?? false };
}

function flipOf(catalog: Catalog, entry: StoredEntry, link: LinkedHeading): PlannedFlip[] {
  const after = needsFlip(link) ? flippedField(catalog, entry, link) : undefined;
  return after && link.target ? [plannedFlip(entry, link, after, link.target.id)] : [];
}

function flipsIn(catalog: Catalog, resolver: Resolver, entry: StoredEntry, fields: readonly number[]): PlannedFlip[] {
  const headings = controlledHeadings(entry).filter(({ fieldIndex }) => fields.includes(fieldIndex));
  return resolver.links(entry, entry.id, headings).flatMap((link) => flipOf(catalog, entry, link));
}

/** A page of the flips that wait: the doubtful ones first, then by authority, and last the headings of works. */
export function listFlips(
  catalog: Catalog,
  scope: FlipScope,
  offset: number,
  limit: number,
): OutputOf<typeof authorityApi.flips> {
  const resolver = new Resolver(catalog);
  const rows = catalog
    .sql<[number, number]>(
      `SELECT h.record_id, h.field_index ${IN_SCOPE}
       ORDER BY h.pending DESC, h.authority_id, h.record_id, h.field_index LIMIT @limit OFFSET @offset`,
    )
    .raw()
    .all({ ...bound(scope), limit, offset })
    .flatMap(([id, fieldIndex]) => flipsIn(catalog, resolver, catalog.get(id), [fieldIndex]).map(({ flip }) => flip));
  const doubtful = catalog.sql<number>(`SELECT count(*) ${IN_SCOPE} AND h.pending = ${PENDING.doubtful}`).pluck();
  const [headings, works] = [countHeadings(catalog, scope), workFlips(catalog, resolver, scope)];
  rows.push(
    ...works.slice(Math.max(0, offset - headings), Math.max(0, offset + limit - headings)).map(({ flip }) => flip),
  );
  return {
    total: headings + works.length,
    doubtful: doubtful.get(bound(scope)) ?? 0,
    rows,
    asOf: catalog.lastChange(),
  };
}

/** What is applied must be what was seen. Call it under the write lock, before the change set begins. */
export function requireUnchanged(catalog: Catalog, asOf: number | undefined): void {
  if (asOf === undefined || asOf === catalog.lastChange()) return;
  throw new Failure(
    'stale',
    'The catalog has changed since this preview was made, so nothing was changed. Look it over again.',
  );
}

/** Writes one record's flips. A link that the new text alone would not make is kept as a choice. */
export function applyFlips(
  change: ChangeSet,
  resolver: Resolver,
  entry: StoredEntry,
  flips: readonly PlannedFlip[],
): void {
  const record = withFlips(entry, new Map(flips.map(({ fieldIndex, flip }) => [fieldIndex, flip.after])));
  let flipped = { ...entry, record: sameRecord(record, entry.record) ? record : stamped(record) };
  for (const { heading, authority, chosen } of flips) {
    if (authority === undefined) continue;
    const [link] = resolver.links(flipped, entry.id, [heading]);
    const lost = link?.target?.id !== authority && link?.state !== 'linked';
    if (chosen || lost) flipped = withChoice(flipped, heading, authority);
  }
  change.update(entry.id, { record: flipped.record, attributes: flipped.attributes });
}

export function tickedBy({ except, only }: Ticks): (planned: PlannedFlip) => boolean {
  const keys = new Set(only ?? except);
  return ({ flip }) => keys.has(flip.key) === (only !== undefined);
}

export function flipHeadings(catalog: Catalog, job: Job, request: FlipRequest): OutputOf<typeof authorityApi.flip> {
  const isTicked = tickedBy(request);
  const trusted = request.doubtful === 'all' ? undefined : new Set(request.doubtful);
  const report = { flipped: 0, records: 0, flips: [] as Flip[], held: [] as Flip[] };
  const run = (change?: ChangeSet): void => {
    const resolver = new Resolver(catalog);
    const pending = new Map(
      catalog
        .sql<[number, string]>(`SELECT h.record_id, json_group_array(h.field_index) ${IN_SCOPE} GROUP BY h.record_id`)
        .raw()
        .all(bound(request)),
    );
    const works = Map.groupBy(workFlips(catalog, resolver, request), ({ flip }) => flip.id);
    // Works go last: once one has a new heading, the resolver's memory of it is out of date.
    const ids = [...pending.keys().filter((id) => !works.has(id)), ...works.keys()];
    for (const [done, id] of ids.entries()) {
      job.progress('Flipping headings', done, ids.length);
      const entry = catalog.get(id);
      const ticked = [
        ...(works.get(id) ?? []),
        ...flipsIn(catalog, resolver, entry, JSON.parse(pending.get(id) ?? '[]')),
      ].filter(isTicked);
      const made = ticked.filter(({ flip }) => !flip.doubtful || !trusted || trusted.has(flip.key));
      for (const planned of request.list ? ticked : [])
        (made.includes(planned) ? report.flips : report.held).push(planned.flip);
      if (made.length === 0) continue;
      report.flipped += made.length;
      report.records++;
      if (change) applyFlips(change, resolver, entry, made);
    }
    change?.summarize(`Flipped ${counted(report.flipped, 'heading')} in ${counted(report.records, 'record')}`);
  };
  if (request.dryRun) {
    catalog.snapshot(() => run());
    return { change: null, ...report };
  }
  return catalog.transaction(job, () => {
    requireUnchanged(catalog, request.asOf);
    const { change } = writeChange(catalog, job, { action: 'flip', summary: 'Flipped headings' }, run);
    return { change, ...report };
  });
}
