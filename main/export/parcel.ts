import type { Catalog } from '#main/catalog/catalog.ts';
import { type TitleItem, valuesInLineage } from '#main/copies/family.ts';
import type { Kind, StoredEntry } from '#shared/catalog/entry.ts';
import { copyOf } from '#shared/copies/copy.ts';

export type Member = [id: number, version: number];

/** A record and then its holdings and items, each at one version. Other kinds under it, such as orders, stay here. */
export type State = [Member, ...Member[]];

/** What goes out for one record. Versions never change, so it can be written at any later time. */
export interface Parcel {
  state: State;
  deleted: boolean;
}

const COPIES = `SELECT id, version_id, kind FROM record
                WHERE parent_id = ? AND version_id IS NOT NULL AND kind IN ('item', 'holdings') ORDER BY id`;

export function idOf({ state }: Parcel): number {
  return state[0][0];
}

/** Undefined if the record is deleted, or no longer of that kind. */
export function currentState(catalog: Catalog, id: number, kind: Kind): State | undefined {
  const text = 'SELECT version_id FROM record WHERE id = ? AND kind = ?';
  const version = catalog.sql<number | null>(text).pluck().get(id, kind);
  if (version == null) return undefined;
  return kind === 'bib' ? [[id, version], ...copiesUnder(catalog, id)] : [[id, version]];
}

function copiesUnder(catalog: Catalog, parent: number): Member[] {
  return catalog
    .sql<[number, number, Kind]>(COPIES)
    .raw()
    .all(parent)
    .flatMap(([id, version, kind]): Member[] => [[id, version], ...(kind === 'item' ? [] : copiesUnder(catalog, id))]);
}

/** Whether the ILS would get the same from both. A new status, or a chosen authority link, is nothing to it. */
export function sameState(catalog: Catalog, a: State, b: State): boolean {
  const same = catalog.sql(`SELECT 1 FROM version a, version b
    WHERE a.id = ? AND b.id = ? AND a.body = b.body AND a.parent_id IS b.parent_id AND a.schema = b.schema`);
  return (
    a.length === b.length &&
    a.every(([id, version], at) => id === b[at]?.[0] && (version === b[at][1] || same.get(version, b[at][1])))
  );
}

export function unpack(catalog: Catalog, [own, ...members]: State): { entry: StoredEntry; items: TitleItem[] } {
  const title = catalog.version(...own);
  const copies = members.map((member) => catalog.version(...member));
  const holdings = new Map(copies.filter(({ kind }) => kind === 'holdings').map((entry) => [entry.id, entry]));
  const items = copies
    .filter(({ kind }) => kind === 'item')
    .sort((a, b) => a.id - b.id)
    .map((entry) => {
      const values = valuesInLineage(entry, { title, holdings: holdings.get(entry.parentId ?? 0) });
      return { ...copyOf(entry), values, entry };
    });
  return { entry: title, items };
}
