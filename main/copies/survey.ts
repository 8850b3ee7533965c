import type { Catalog } from '#main/catalog/catalog.ts';
import type { Orphan, Page } from '#shared/api/copies.ts';
import type { CopyValues } from '#shared/copies/copy.ts';
import type { ListName } from '#shared/copies/lists.ts';
import { controlValue } from '#shared/marc/record.ts';
import { copyRow } from './rows.ts';

type Usage = { code: string; count: number }[];

export function codesInUse(catalog: Catalog): Record<ListName, Usage> {
  const text = 'SELECT library, location, item_type AS itemType, count(*) AS count FROM copy GROUP BY 1, 2, 3';
  const groups = catalog.sql<Record<ListName, string | null> & { count: number }>(text).all();
  const usage = (list: ListName): Usage => {
    const counts = new Map<string, number>();
    for (const { [list]: code, count } of groups) if (code) counts.set(code, (counts.get(code) ?? 0) + count);
    return Array.from(counts, ([code, count]) => ({ code, count })).sort((a, b) => a.code.localeCompare(b.code));
  };
  return { library: usage('library'), location: usage('location'), itemType: usage('itemType') };
}

export function usualValues(catalog: Catalog): CopyValues {
  const recent = "(SELECT * FROM copy WHERE kind = 'item' ORDER BY id DESC LIMIT 200)";
  const newest = catalog
    .sql<CopyValues>(`SELECT library, location, item_type AS itemType FROM ${recent} ORDER BY id DESC`)
    .get();
  const schemes = `SELECT scheme FROM ${recent} WHERE scheme IS NOT NULL GROUP BY 1 ORDER BY count(*) DESC`;
  const values = { ...newest, scheme: catalog.sql<string>(schemes).pluck().get() };
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value));
}

/** Holdings and items that hang under nothing. The items of such holdings go with them, and are not listed. */
export function orphans(catalog: Catalog, offset: number, limit: number): Page<Orphan> {
  const ids = catalog
    .sql<number>('SELECT id FROM copy WHERE title_id IS NULL AND holdings_id IS NULL ORDER BY id')
    .pluck()
    .all();
  const rows = ids.slice(offset, offset + limit).map((id) => {
    const { record } = catalog.get(id);
    const trimmed = (tag: string): string | null => controlValue(record, tag)?.trim() || null;
    return { ...copyRow(catalog, id), controlNumber: trimmed('001'), wants: trimmed('004') };
  });
  return { total: ids.length, rows };
}

/** What an import says of a record that it stored, if that is holdings which found no title. */
export function orphanWarning(catalog: Catalog, id: number): string | undefined {
  const orphan = catalog
    .sql<{ wants: string | null }>('SELECT wants FROM copy WHERE id = ? AND title_id IS NULL')
    .get(id);
  if (!orphan) return undefined;
  const why = orphan.wants ? `no record has the number ${orphan.wants} that their 004 gives` : 'they have no 004';
  return `These holdings have no title, since ${why}. They are kept, and listed under Reports as holdings with no title.`;
}
