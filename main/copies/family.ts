import type { StoredEntry } from '#shared/catalog/entry.ts';
import { type Copy, type CopyValues, copyOf, inheritedValues } from '#shared/copies/copy.ts';

/** What a copy hangs under. An orphan has no title, and an item need not have holdings. */
export interface Lineage {
  title?: StoredEntry;
  holdings?: StoredEntry;
}

export function lineageOf(entry: StoredEntry, find: (id: number) => StoredEntry | undefined): Lineage {
  const parent = entry.parentId === null ? undefined : find(entry.parentId);
  if (parent?.kind !== 'holdings') return { title: parent };
  return { holdings: parent, title: parent.parentId === null ? undefined : find(parent.parentId) };
}

/** A copy's values, with what it takes from its holdings and title. */
export function valuesInLineage(entry: StoredEntry, { title, holdings }: Lineage): CopyValues {
  return inheritedValues(copyOf(entry).values, holdings && copyOf(holdings).values, title);
}

/** An item with what it inherits. */
export interface TitleItem extends Copy {
  entry: StoredEntry;
}
