import type { Catalog } from '#main/catalog/catalog.ts';
import type { Addition, QueryPrefix, RecordFilter, SearchExtension } from '#main/search/extension.ts';
import holdingsTable from '#resources/copies/holdings-fields.json' with { type: 'json' };
import itemTable from '#resources/copies/item-fields.json' with { type: 'json' };
import marcHoldingsTable from '#resources/copies/marc-holdings-fields.json' with { type: 'json' };
import type { Kind, StoredEntry } from '#shared/catalog/entry.ts';
import { fullCallNumber, isCopyKind } from '#shared/copies/copy.ts';
import { LIST_SETTINGS, type ListName } from '#shared/copies/lists.ts';
import { pieceBarcodes } from '#shared/copies/marc-holdings.ts';
import type { FieldRow, FieldTable } from '#shared/search/field-table.ts';
import { fold } from '#shared/search/fold.ts';
import { quoted } from '#shared/search/query.ts';
import { copyValue, factsOf, isCopyArgument, ownShelfOrder, shelfOrder } from './search-values.ts';

declare module '#shared/api/search.ts' {
  interface Hit {
    /** The title above a copy, even through its holdings. It is null for an orphan. */
    bibId?: number | null;
    holdingsId?: number | null;
    barcode?: string | null;
    callNumber?: string | null;
  }
}

const TITLE_ROWS: FieldRow[] = [
  { use: 'search', name: 'barcode', label: 'Barcode', from: 'filter' },
  { use: 'search', name: 'call-number', label: 'Call number', from: 'filter' },
  { use: 'search', name: 'library', label: 'Library of a copy', from: 'filter', type: 'code' },
  { use: 'search', name: 'location', label: 'Location of a copy', from: 'filter', type: 'code' },
  { use: 'search', name: 'item-type', label: 'Item type of a copy', from: 'filter', type: 'code' },
];

type CopyColumns = [id: number, kind: Kind, ...values: (string | null)[]];
const COLUMN_FIELDS = ['barcode', 'call-number', 'library', 'location', 'location', 'item-type'];

/** A title is found by its copies' barcodes, call numbers and places. */
const copiesOfTitle: RecordFilter = (catalog) => {
  if (catalog.isEmpty('copy')) return () => undefined;
  const columns = 'id, kind, barcode, call_number, library, library, location, item_type';
  const copies = catalog.sql<CopyColumns>(`SELECT ${columns} FROM copy WHERE title_id = ?`).raw();
  return ({ id: titleId, kind }) => {
    const rows = kind === 'bib' ? copies.all(titleId) : [];
    if (rows.length === 0) return undefined;
    const additions = new Map<string, Addition>();
    const add = (field: string, text: string | null | undefined): void => {
      if (text) additions.set(`${field} ${text}`, { field, text, keyword: field === 'barcode' });
    };
    for (const [id, copyKind, ...values] of rows) {
      for (const [at, field] of COLUMN_FIELDS.entries()) add(field, values[at]);
      if (copyKind === 'holdings') for (const barcode of pieceBarcodes(catalog.get(id).record)) add('barcode', barcode);
    }
    return [...additions.values()];
  };
};

function titleIdOf(catalog: Catalog, entry: StoredEntry | null): number[] {
  if (!entry || !isCopyKind(entry.kind) || entry.parentId === null) return [];
  const above = catalog.sql<number>("SELECT iif(kind = 'holdings', parent_id, id) FROM record WHERE id = ?");
  const id = above.pluck().get(entry.parentId);
  return id ? [id] : [];
}

/** Names are looked up when a search is made, so that a list can be edited without indexing anything again. */
function byName(name: string, label: string, kinds: Kind[], field: string, lists: ListName[]): QueryPrefix {
  return {
    name,
    label,
    kinds,
    rewrite(catalog, term) {
      const words = fold(term).match(/[\p{L}\p{N}]+/gu) ?? [];
      const added = lists
        .flatMap((list) => catalog.setting(LIST_SETTINGS[list]))
        .filter((listed) => words.length > 0 && words.every((word) => fold(listed.name).includes(word)))
        .map(({ code }) => code);
      return { query: [term, ...added].map((code) => `${field}:${quoted(code)}`).join(' OR '), added };
    },
  };
}

export const search: SearchExtension = {
  version: 1,
  tables: [itemTable, holdingsTable, marcHoldingsTable] as FieldTable[],
  rows: (['marc21', 'unimarc'] as const).map((schema) => ({ kind: 'bib', schema, rows: TITLE_ROWS })),
  functions: { copy: copyValue, shelfOrder },
  recordFunctions: { shelfOrder: ownShelfOrder },
  checkRow: ({ from, argument }) =>
    from === 'copy' && !isCopyArgument(argument)
      ? `argument: A copy has no value named “${argument ?? ''}”.`
      : undefined,
  filters: [copiesOfTitle],
  dependents: (catalog, before, after) =>
    before === after ? [] : [...titleIdOf(catalog, before), ...titleIdOf(catalog, after)],
  prefixes: [
    byName('location-name', 'Location name', ['holdings', 'item'], 'location', ['library', 'location']),
    byName('item-type-name', 'Item type name', ['item'], 'item-type', ['itemType']),
  ],
  hit(catalog, entry) {
    if (!isCopyKind(entry.kind)) return undefined;
    const { title, values } = factsOf(catalog, entry);
    const keys = { bibId: title?.id ?? null, callNumber: fullCallNumber(values) || null };
    if (entry.kind === 'holdings') return keys;
    return {
      ...keys,
      barcode: values.barcode ?? null,
      holdingsId: entry.parentId === keys.bibId ? null : entry.parentId,
    };
  },
};
