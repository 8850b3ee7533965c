import type { Catalog } from '#main/catalog/catalog.ts';
import { type ChangeSet, writeChange } from '#main/catalog/change-set.ts';
import type { Job } from '#main/catalog/job.ts';
import { stamped } from '#main/catalog/save.ts';
import type { authorityApi } from '#shared/api/authority.ts';
import { Failure } from '#shared/api/failure.ts';
import type { OutputOf, ParsedInputOf } from '#shared/api/method.ts';
import { type Authority, readAuthority } from '#shared/authority/authority.ts';
import { flipField, isPunctuated } from '#shared/authority/flip.ts';
import { headingText } from '#shared/authority/heading.ts';
import { mergedAuthority, renumbered } from '#shared/authority/merge.ts';
import { thesauriAgree, withThesaurus } from '#shared/authority/thesaurus.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { applyFlips, type PlannedFlip, plannedFlip, requireUnchanged, tickedBy } from './flips.ts';
import { Resolver } from './resolve.ts';
import { holdWorks } from './works.ts';

type Side = Authority & { entry: StoredEntry; name: string };

const UNFIT = {
  deleted: 'is marked as deleted',
  reference: 'is a reference record',
  faulty: 'has more than one preferred heading',
};

function side(catalog: Catalog, id: number): Side {
  const entry = catalog.get(id);
  const authority = readAuthority(entry);
  if (authority) return { ...authority, entry, name: `“${headingText(authority.preferred)}”` };
  const fault = entry.kind === 'authority' ? 'has no heading' : 'is not an authority';
  throw new Failure('refused', `Record ${id}, “${titleOf(entry)}”, ${fault}, so it cannot be merged here.`);
}

function sides(catalog: Catalog, keepId: number, dropId: number): [keep: Side, drop: Side] {
  if (keepId === dropId) throw new Failure('usage', 'An authority cannot be merged with itself.');
  const [keep, drop] = [side(catalog, keepId), side(catalog, dropId)];
  if (keep.entry.schema !== drop.entry.schema) {
    throw new Failure(
      'refused',
      `${keep.name} and ${drop.name} are not in the same MARC format, so they cannot be merged.`,
    );
  }
  if (keep.standing !== 'established') {
    throw new Failure('refused', `${keep.name} ${UNFIT[keep.standing]}, so headings cannot be moved to it.`);
  }
  return [keep, drop];
}

/** The flips that move each record from one authority to the other. */
function planMerge(catalog: Catalog, job: Job, keep: Side, drop: Side): Map<number, PlannedFlip[]> {
  const resolver = new Resolver(catalog);
  const ids = catalog
    .sql<number>('SELECT DISTINCT record_id FROM heading WHERE authority_id = ? AND record_id <> ? ORDER BY 1')
    .pluck()
    .all(drop.entry.id, keep.entry.id);
  const plan = (id: number, done: number): [number, PlannedFlip[]] => {
    job.progress('Finding the headings to move', done, ids.length);
    const entry = catalog.get(id);
    const moving = resolver.links(entry, id).filter(({ target }) => target?.id === drop.entry.id);
    const flips = moving.map((link) => {
      const length = link.level?.length ?? 0;
      const heading = renumbered(link.heading, drop.entry.record, keep.entry.record);
      const field = flipField(heading, length, keep.preferred, isPunctuated(entry.record));
      if (!field) {
        const place = `the ${heading.field.tag} of “${titleOf(entry)}”`;
        throw new Failure(
          'refused',
          `${keep.name} cannot stand in ${place}, which uses ${drop.name}. Change that field first.`,
        );
      }
      const recode = heading.use === 'subject' && !thesauriAgree(heading.thesaurus, keep.thesaurus);
      const planned = plannedFlip(
        entry,
        link,
        recode ? withThesaurus(entry.schema, field, keep.thesaurus) : field,
        keep.entry.id,
      );
      return { ...planned, flip: { ...planned.flip, reason: 'merge' as const, doubtful: false, doubt: undefined } };
    });
    return [id, flips];
  };
  return new Map(ids.map(plan));
}

export function previewMerge(
  catalog: Catalog,
  job: Job,
  { offset, limit, ...pair }: ParsedInputOf<typeof authorityApi.previewMerge>,
): OutputOf<typeof authorityApi.previewMerge> {
  const [keep, drop] = sides(catalog, pair.keep, pair.drop);
  const flips = [...planMerge(catalog, job, keep, drop).values()].flat();
  return {
    total: flips.length,
    rows: flips.slice(offset, offset + limit).map(({ flip }) => flip),
    before: keep.entry.record,
    after: mergedAuthority(keep.entry, drop.entry),
    asOf: catalog.lastChange(),
  };
}

export function mergeAuthorities(
  catalog: Catalog,
  job: Job,
  request: ParsedInputOf<typeof authorityApi.merge>,
): OutputOf<typeof authorityApi.merge> {
  return catalog.transaction(job, () => {
    requireUnchanged(catalog, request.asOf);
    const [keep, drop] = sides(catalog, request.keep, request.drop);
    const summary = `Merged ${drop.name} into ${keep.name}`;
    const work = (change: ChangeSet): number => merge(change, keep, drop, tickedBy(request));
    const { change, result } = writeChange(catalog, job, { action: 'merge', summary }, work);
    return { change, summary, flipped: result };
  });
}

/** A heading that is left unticked still links, through the variant. */
function merge(change: ChangeSet, keep: Side, drop: Side, isTicked: (planned: PlannedFlip) => boolean): number {
  const { catalog, job } = change;
  const plan = planMerge(catalog, job, keep, drop);
  holdWorks(catalog, drop.preferred, keep.entry.id);
  change.update(keep.entry.id, { record: stamped(mergedAuthority(keep.entry, drop.entry)) });
  change.remove(drop.entry.id);
  const resolver = new Resolver(catalog);
  let [done, flipped] = [0, 0];
  for (const [id, flips] of plan) {
    job.progress('Moving headings', done++, plan.size);
    const ticked = flips.filter(isTicked);
    if (ticked.length > 0) applyFlips(change, resolver, catalog.get(id), ticked);
    flipped += ticked.length;
  }
  return flipped;
}
