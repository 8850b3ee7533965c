import type { Catalog } from '#main/catalog/catalog.ts';
import type { AuthorityDetail, AuthoritySummary, Paged, RecordField, Reference } from '#shared/api/authority.ts';
import { RECIPROCALS, type Relation, readAuthority, relationOf } from '#shared/authority/authority.ts';
import { controlledHeadings, headingAt, headingText } from '#shared/authority/heading.ts';
import { notesOf, sourcesOf } from '#shared/authority/notes.ts';
import { withoutOriginal } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { inFilingOrder } from '#shared/marc/filing.ts';
import { subfieldValues } from '#shared/marc/record.ts';
import { countPending } from './flips.ts';
import { SUMMARY, type SummaryRow, summaryOf, toSummary } from './tables.ts';

const CHAINS = 6;
const DEPTH = 15;

export function authorityDetail(catalog: Catalog, id: number): AuthorityDetail | null {
  const entry = withoutOriginal(catalog.get(id));
  const [summary, authority] = [summaryOf(catalog, id), readAuthority(entry)];
  if (!summary || !authority) return null;
  return {
    ...summary,
    entry,
    variants: authority.variants.map((variant) => headingText(variant)),
    notes: notesOf(entry).map(({ label, text }) => ({ label, text })),
    sources: sourcesOf(entry),
    references: referencesOf(catalog, id),
    ancestry: ancestry(catalog, id),
    forbids: authority.forbids,
    pending: countPending(catalog, { authority: id }),
  };
}

/** An authority's own see-alsos, and the reverse of those that lead to it: LCSH stores only the broader term. */
export function referencesOf(catalog: Catalog, id: number): Reference[] {
  const linked = catalog
    .sql<number | null>('SELECT authority_id FROM heading WHERE record_id = ? AND field_index = ?')
    .pluck();
  const own = controlledHeadings(catalog.get(id)).map((heading): Reference => {
    const target = linked.get(id, heading.fieldIndex);
    const label =
      heading.schema === 'marc21' ? subfieldValues(heading.field, 'i')[0]?.replace(/[\s:]+$/, '') : undefined;
    const summary = target == null ? undefined : summaryOf(catalog, target);
    return { relation: relationOf(heading), text: headingText(heading), label, target: summary, derived: false };
  });
  const pointing = catalog
    .sql<SummaryRow & { relation: Relation }>(
      `SELECT ${SUMMARY}, h.relation FROM heading h JOIN authority a ON a.id = h.record_id
       WHERE h.authority_id = ? AND h.relation IS NOT NULL AND a.standing = 'established' GROUP BY a.id`,
    )
    .all(id)
    .filter((row) => !own.some(({ target }) => target?.id === row.id))
    .map(
      (row): Reference => ({
        relation: RECIPROCALS[row.relation],
        text: row.heading,
        target: toSummary(row),
        derived: true,
      }),
    );
  const below = catalog.sql(
    `SELECT 1 FROM heading WHERE authority_id = @id AND relation = 'broader'
     UNION ALL SELECT 1 FROM heading WHERE record_id = @id AND relation = 'narrower'`,
  );
  return inFilingOrder([...own, ...pointing], ({ text }) => text).map((reference) => {
    const { relation, target } = reference;
    return relation === 'narrower' && target
      ? { ...reference, hasNarrower: below.get({ id: target.id }) !== undefined }
      : reference;
  });
}

function ancestry(catalog: Catalog, id: number): AuthoritySummary[][] {
  const broader = catalog.sql<SummaryRow>(
    `SELECT ${SUMMARY} FROM authority a WHERE a.standing = 'established' AND a.id IN (
       SELECT authority_id FROM heading WHERE record_id = @id AND relation = 'broader'
       UNION SELECT record_id FROM heading WHERE authority_id = @id AND relation = 'narrower')`,
  );
  const chains: AuthoritySummary[][] = [];
  const climb = (from: number, below: AuthoritySummary[]): void => {
    // A thesaurus can go round in a circle.
    const above = broader.all({ id: from }).filter((row) => row.id !== id && !below.some((each) => each.id === row.id));
    if (above.length === 0 || below.length === DEPTH) {
      if (below.length > 0) chains.push(below);
      return;
    }
    // Every term just above is shown; further up, only until there are enough chains.
    for (const [at, row] of above.entries()) {
      if (below.length === 0 || at === 0 || chains.length < CHAINS) climb(row.id, [toSummary(row), ...below]);
    }
  };
  climb(id, []);
  return chains;
}

export function recordField(catalog: Catalog, id: number, fieldIndex: number): RecordField {
  const entry = catalog.get(id);
  const heading = headingAt(entry, fieldIndex);
  const title = summaryOf(catalog, id)?.heading ?? titleOf(entry);
  return { id, title, fieldIndex, tag: heading?.field.tag ?? '', text: heading ? headingText(heading) : '' };
}

/** In order of entry. */
export function usedBy(catalog: Catalog, id: number, offset: number, limit: number): Paged<RecordField> {
  const rows = catalog
    .sql<[number, number]>(
      `SELECT record_id, min(field_index) FROM heading WHERE authority_id = ? AND relation IS NULL
       GROUP BY record_id ORDER BY record_id LIMIT ? OFFSET ?`,
    )
    .raw()
    .all(id, limit, offset);
  return {
    total: summaryOf(catalog, id)?.uses ?? 0,
    rows: rows.map(([record, at]) => recordField(catalog, record, at)),
  };
}
