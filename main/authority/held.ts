import type { Catalog } from '#main/catalog/catalog.ts';
import type { Authority } from '#shared/authority/authority.ts';
import { spelling } from '#shared/authority/flip.ts';
import type { HeadingType } from '#shared/authority/heading.ts';
import { headingIdentity } from '#shared/authority/link.ts';
import { holdWorks } from './works.ts';

interface LinkRow {
  record: number;
  type: HeadingType;
  thesaurus: string;
  key: string;
  state: string;
}

/**
 * Keeps an authority's links through a change of its heading. An undo keeps only those of records that were written
 * since the change that it undoes: the others go back to being as they were.
 */
export function holdLinks(catalog: Catalog, id: number, was: Authority, now: Authority): void {
  if (spelling(was.preferred) === spelling(now.preferred) && was.preferred.type === now.preferred.type) return;
  const undoes = catalog.sql<number | null>('SELECT undoes FROM change ORDER BY id DESC LIMIT 1').pluck().get() ?? 0;
  const rows = catalog
    .sql<LinkRow>(
      `SELECT h.record_id AS record, h.type, h.thesaurus, h.matched AS key, h.state
       FROM heading h JOIN record r ON r.id = h.record_id WHERE h.authority_id = ? AND r.updated_change > ?`,
    )
    .all(id, undoes);
  for (const row of rows) {
    // A link by a variant needs no holding while the variant is there.
    const stillVariant = row.state === 'variant' && now.variants.some(({ key }) => key === row.key);
    if (!stillVariant) catalog.sql('REPLACE INTO held_link VALUES (?, ?, ?)').run(row.record, headingIdentity(row), id);
  }
  holdWorks(catalog, was.preferred, id, undoes);
}
