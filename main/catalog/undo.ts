import { Failure } from '#shared/api/failure.ts';
import type { Conflict, UndoReport } from '#shared/api/history.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { controlValue } from '#shared/marc/record.ts';
import type { Catalog } from './catalog.ts';
import { type ChangeSet, writeChange } from './change-set.ts';
import { describeChange } from './history.ts';
import type { Job } from './job.ts';

interface Revision {
  id: number;
  before: number | null;
  after: number | null;
  current: number | null;
}

/**
 * Puts each record of a change set back as it was, in a change set of its own, which can be undone in turn.
 * A record that has changed again since is left alone and reported.
 */
export function undoChange(catalog: Catalog, job: Job, undoes: number): UndoReport {
  const { summary, added, updated, deleted } = describeChange(catalog, undoes);
  const description = { action: 'undo', summary: undoSummary(summary), undoes };
  const { change, result } = writeChange(catalog, job, description, (change) => revert(change, undoes));
  if (change === null && result.conflicts.length === 0 && added + updated + deleted > 0) {
    throw new Failure('refused', `Change ${undoes} (${summary}) is already undone.`);
  }
  return { change, ...result };
}

function undoSummary(summary: string): string {
  if (summary.startsWith('Undid: ')) return summary.replace('Undid: ', 'Redid: ');
  return `Undid: ${summary.replace(/^Redid: /, '')}`;
}

function revert(change: ChangeSet, undoes: number): Omit<UndoReport, 'change'> {
  const { catalog, job } = change;
  const revisions = catalog
    .sql<Revision>(`SELECT r.id, v.before_version AS before, v.after_version AS after, r.version_id AS current
                    FROM revision v JOIN record r ON r.id = v.record_id
                    WHERE v.change_id = ? AND r.version_id IS NOT v.before_version ORDER BY r.id DESC`)
    .all(undoes);
  const conflicts = revisions
    .filter(({ after, current }) => current !== after)
    .map((revision) => conflict(catalog, revision, laterChange(catalog, revision)));

  // Records wait for one another (an item for its title, a barcode for its holder), so go round until none moves.
  let waiting = revisions.filter(({ after, current }) => current === after);
  const total = waiting.length;
  let restored = 0;
  for (;;) {
    const blocked = new Map<Revision, string>();
    for (const revision of waiting) {
      job.progress('Undoing', restored, total);
      const reason = putBack(change, revision);
      if (reason === undefined) restored++;
      else blocked.set(revision, reason);
    }
    if (blocked.size === waiting.length) {
      for (const [revision, reason] of blocked) conflicts.push(conflict(catalog, revision, reason));
      return { restored, conflicts: conflicts.sort((a, b) => a.id - b.id) };
    }
    waiting = [...blocked.keys()].reverse();
  }
}

/** Answers with the reason if it cannot be done. */
function putBack(change: ChangeSet, { id, before }: Revision): string | undefined {
  const { catalog } = change;
  const earlier = before === null ? null : catalog.version(id, before);
  if (earlier) {
    const reason = change.objection(earlier, id);
    if (reason !== undefined) return reason;
  } else if (catalog.childIds(id).length > 0) {
    return 'Copies or other records that were added or changed later belong to it.';
  }
  change.point(id, catalog.find(id) ?? null, earlier);
  return undefined;
}

function laterChange(catalog: Catalog, { id, current }: Revision): string {
  const last = catalog.sql<number>('SELECT updated_change FROM record WHERE id = ?').pluck().get(id) ?? 0;
  const { summary } = describeChange(catalog, last);
  return `It was ${current === null ? 'deleted' : 'changed'} later, by change ${last} (${summary}).`;
}

function conflict(catalog: Catalog, { id, before, after, current }: Revision, reason: string): Conflict {
  const entry: StoredEntry = catalog.version(id, current ?? after ?? before ?? 0);
  return { id, controlNumber: controlValue(entry.record, '001') ?? null, title: titleOf(entry), reason };
}
