import type { Catalog } from '#main/catalog/catalog.ts';
import type { HeadingCount, Paged, RecordField } from '#shared/api/authority.ts';
import type { Relation } from '#shared/authority/authority.ts';
import { headingAt, headingText, headingType } from '#shared/authority/heading.ts';
import { recordField } from './detail.ts';

interface GroupRow {
  id: number;
  fieldIndex: number;
  thesaurus: string;
  matched: string | null;
  records: number;
  rivals: number;
  total: number;
}

/** The most frequent first. A heading that a person left unlinked on purpose is not listed. */
export function headingReport(catalog: Catalog, state: string, offset: number, limit: number): Paged<HeadingCount> {
  // With one min(), SQLite takes the bare columns from the row that has it.
  const groups = catalog
    .sql<GroupRow>(
      `SELECT min(record_id) AS id, field_index AS fieldIndex, thesaurus, matched, rivals,
              count(DISTINCT record_id) AS records, count(*) OVER () AS total
       FROM heading NOT INDEXED WHERE state = ? AND relation IS NULL AND NOT chosen
       GROUP BY coalesce(matched, key), type, thesaurus ORDER BY records DESC, key LIMIT ? OFFSET ?`,
    )
    .all(state, limit, offset);
  const rows = groups.flatMap(({ id, fieldIndex, thesaurus, matched, records, rivals }): HeadingCount[] => {
    const heading = headingAt(catalog.get(id), fieldIndex);
    if (!heading) return [];
    const text = headingText(heading, heading.levels.find(({ key }) => key === matched)?.length);
    return [{ ...recordField(catalog, id, fieldIndex), text, type: headingType(heading), thesaurus, records, rivals }];
  });
  return { total: groups[0]?.total ?? 0, rows };
}

export function blindReferences(
  catalog: Catalog,
  offset: number,
  limit: number,
): Paged<RecordField & { relation: Relation }> {
  const rows = catalog
    .sql<{ id: number; fieldIndex: number; relation: Relation; total: number }>(
      `SELECT h.record_id AS id, h.field_index AS fieldIndex, h.relation, count(*) OVER () AS total
       FROM heading h CROSS JOIN authority a ON a.id = h.record_id
       WHERE h.relation IS NOT NULL AND h.state = 'unmatched' AND a.standing <> 'deleted'
       ORDER BY a.uses DESC, a.key, h.field_index LIMIT ? OFFSET ?`,
    )
    .all(limit, offset);
  return {
    total: rows[0]?.total ?? 0,
    rows: rows.map(({ id, fieldIndex, relation }) => ({ ...recordField(catalog, id, fieldIndex), relation })),
  };
}
