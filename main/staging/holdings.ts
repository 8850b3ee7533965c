import type { Catalog } from '#main/catalog/catalog.ts';
import type { ChangeSet } from '#main/catalog/change-set.ts';
import { orphanWarning } from '#main/copies/survey.ts';
import type { Entry, StoredEntry } from '#shared/catalog/entry.ts';
import { controlValue } from '#shared/marc/record.ts';

function trimmed({ record }: Entry, tag: string): string {
  return controlValue(record, tag)?.trim() ?? '';
}

/**
 * Follows the holdings of one load. A title that is merged or skipped leaves its match the 001 that it had, so the
 * 004 of the holdings that came with it names a number which is never stored.
 */
export class HoldingsTrail<Place> {
  readonly #titles = new Map<string, number>();
  readonly #holdings = new Map<number, Place>();

  /** `stored` is the record that an incoming one became, or was taken to be. */
  note(incoming: Entry, stored: StoredEntry | undefined, place: Place): void {
    if (stored?.kind === 'holdings' && stored.parentId === null) this.#holdings.set(stored.id, place);
    if (stored?.kind !== 'bib' || stored.record === incoming.record) return;
    const number = trimmed(incoming, '001');
    if (number && number !== trimmed(stored, '001')) this.#titles.set(number, stored.id);
  }

  /** After the last record, since holdings can come before their title. */
  link(change: ChangeSet): void {
    if (this.#titles.size === 0) return;
    for (const id of this.#holdings.keys()) {
      const holdings = change.catalog.find(id);
      const parentId = holdings && this.#titles.get(trimmed(holdings, '004'));
      if (parentId !== undefined && change.catalog.find(parentId)) change.update(id, { parentId });
    }
  }

  /** After the change set, in which the others have found their titles. */
  *orphans(catalog: Catalog): Generator<{ id: number; place: Place; message: string }> {
    for (const [id, place] of this.#holdings) {
      const message = orphanWarning(catalog, id);
      if (message !== undefined) yield { id, place, message };
    }
  }
}
