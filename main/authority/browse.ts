import type { Catalog } from '#main/catalog/catalog.ts';
import type { BrowsePlace, BrowseRequest, BrowseRow } from '#shared/api/authority.ts';
import { showUnusedAuthoritiesSetting } from '#shared/authority/settings.ts';
import { filingKey } from '#shared/marc/filing.ts';
import { SUMMARY, type SummaryRow, toSummary } from './tables.ts';

/** A page of headings and variants in filing order, from some text or from beside a row of another page. */
export function browse(
  catalog: Catalog,
  request: BrowseRequest,
): { rows: BrowseRow[]; before: boolean; after: boolean } {
  const { from, backwards, limit } = request;
  const usedOnly = !request.showAll && !catalog.setting(showUnusedAuthoritiesSetting);
  const read = (place: BrowsePlace, back: boolean, count: number): BrowseRow[] => {
    const order = back ? 'DESC' : 'ASC';
    // Few of a large file are in use, and sorting those is quicker than passing over the rest.
    const source = usedOnly
      ? 'authority a INDEXED BY authority_used CROSS JOIN authority_form f ON f.authority_id = a.id AND a.uses > 0'
      : 'authority_form f CROSS JOIN authority a ON a.id = f.authority_id';
    return catalog
      .sql<SummaryRow & { filing: string; place: number; text: string }>(
        `SELECT ${SUMMARY}, f.filing, f.place, f.text FROM ${source}
         WHERE (f.filing, f.authority_id, f.place) ${back ? '<' : '>'} (?, ?, ?) AND a.named_type = coalesce(?, a.named_type)
         ORDER BY f.filing ${order}, f.authority_id ${order}, f.place ${order} LIMIT ?`,
      )
      .all(...place, request.type ?? null, count)
      .map((row) => ({
        place: [row.filing, row.id, row.place],
        variant: row.place > 0 ? row.text : undefined,
        authority: toSummary(row),
      }));
  };
  const start: BrowsePlace = typeof from === 'string' ? [filingKey(from), 0, 0] : from;
  const rows = read(start, backwards, limit);
  if (backwards) rows.reverse();
  return {
    rows,
    before: read(rows[0]?.place ?? start, true, 1).length > 0,
    after: read(rows.at(-1)?.place ?? start, false, 1).length > 0,
  };
}
