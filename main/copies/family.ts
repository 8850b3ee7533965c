import type { Catalog } from '#main/catalog/catalog.ts';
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

export interface TitleItem extends Copy {
  entry: StoredEntry;
}

/** A title's items in order of entry, those under its holdings included, each with what it inherits. */
export function itemsOfTitle(catalog: Catalog, title: StoredEntry): TitleItem[] {
  const under = (parent: StoredEntry, holdings?: StoredEntry): TitleItem[] =>
    catalog.childIds(parent.id).flatMap((id) => {
      const entry = catalog.get(id);
      if (entry.kind === 'holdings') return under(entry, entry);
      if (entry.kind !== 'item') return [];
      return [{ ...copyOf(entry), values: valuesInLineage(entry, { title, holdings }), entry }];
    });
  return under(title).sort((a, b) => a.entry.id - b.entry.id);
}
