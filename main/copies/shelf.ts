import type { Catalog } from '#main/catalog/catalog.ts';
import { resolveScope } from '#main/search/scope.ts';
import type { CopyRow, Page, ParsedSelection, Shelf } from '#shared/api/copies.ts';
import { Failure } from '#shared/api/failure.ts';
import { boundKey } from '#shared/copies/shelf-order.ts';
import { barcodeHolder } from './barcodes.ts';
import { copyRow } from './rows.ts';

/** Holdings stand on the shelf themselves only until they have items. */
const SHELVED = `(kind = 'item' OR NOT EXISTS (SELECT 1 FROM record WHERE parent_id = copy.id AND version_id IS NOT NULL))`;
const ADDED_SINCE = `(SELECT at FROM record r JOIN change c ON c.id = r.created_change WHERE r.id = copy.id) >= ?`;
const ORDER = 'ORDER BY shelf_key, id';

function onShelf(shelf: Shelf): [from: string, values: string[]] {
  const conditions: [string, string | undefined][] = [
    ['library = ?', shelf.library],
    ['location = ?', shelf.location],
    ['item_type = ?', shelf.itemType],
    ['scheme = ?', shelf.scheme],
    ['shelf_key >= ?', shelf.from?.trim() && boundKey(shelf.from, 'from', shelf.scheme)],
    ['shelf_key <= ?', shelf.to?.trim() && boundKey(shelf.to, 'to', shelf.scheme)],
    [ADDED_SINCE, shelf.addedSince && new Date(shelf.addedSince).toISOString()],
  ];
  const given = conditions.filter(([, value]) => value);
  const where = [SHELVED, ...given.map(([condition]) => condition)].join(' AND ');
  return [`FROM copy INDEXED BY copy_shelf WHERE ${where}`, given.map(([, value]) => value as string)];
}

export function shelfPage(
  catalog: Catalog,
  shelf: Shelf,
  offset: number,
  limit: number,
): Page<CopyRow> & { holdings: number } {
  const [from, values] = onShelf(shelf);
  const ids = catalog.sql<number>(`SELECT id ${from} ${ORDER} LIMIT ? OFFSET ?`).pluck().all(values, limit, offset);
  const counts = `SELECT count(*), count(*) FILTER (WHERE kind = 'holdings') ${from}`;
  const [total = 0, holdings = 0] = catalog.sql<number[]>(counts).raw().get(values) ?? [];
  return { total, holdings, rows: ids.map((id) => copyRow(catalog, id)) };
}

export function locate(catalog: Catalog, shelf: Shelf, text: string): number {
  const [from, values] = onShelf(shelf);
  const id = barcodeHolder(catalog, text)?.id;
  const own = id && catalog.sql<string>(`SELECT shelf_key ${from} AND id = ?`).pluck().get(values, id);
  if (id && !own) {
    throw new Failure('missing', `The copy ${text} of “${copyRow(catalog, id).title}” is not among those shown.`);
  }
  if (!id && /^\d{7,}$/.test(text.trim())) throw new Failure('missing', `No copy has the barcode ${text}.`);
  const before = catalog.sql<number>(`SELECT count(*) ${from} AND (shelf_key, id) < (?, ?)`).pluck();
  return before.get(values, own || boundKey(text, 'from', shelf.scheme), id ?? 0) ?? 0;
}

/** In shelf order. */
export function selectedIds(catalog: Catalog, selection: ParsedSelection): number[] {
  if ('shelf' in selection) {
    const [from, values] = onShelf(selection.shelf);
    return catalog.sql<number>(`SELECT id ${from} ${ORDER}`).pluck().all(values);
  }
  const text = `WITH chosen AS (SELECT value FROM json_each(?))
                SELECT id FROM copy WHERE (id IN chosen OR title_id IN chosen OR holdings_id IN chosen) AND ${SHELVED} ${ORDER}`;
  return catalog
    .sql<number>(text)
    .pluck()
    .all(JSON.stringify(resolveScope(catalog, selection)));
}

/** Each holdings record comes just before its items, and items with no holdings come first. */
export function copiesUnder(catalog: Catalog, id: number, offset: number, limit: number): Page<CopyRow> {
  const column = catalog.get(id).kind === 'holdings' ? 'holdings_id' : 'title_id';
  const text = `SELECT id FROM copy WHERE ${column} = ?
                ORDER BY iif(kind = 'holdings', id, holdings_id), kind, shelf_key, id`;
  const ids = catalog.sql<number>(text).pluck().all(id);
  return { total: ids.length, rows: ids.slice(offset, offset + limit).map((each) => copyRow(catalog, each)) };
}
