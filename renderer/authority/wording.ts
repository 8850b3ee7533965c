import type { AuthoritySummary } from '#shared/api/authority.ts';
import { isName, TYPE_LABELS } from '#shared/authority/heading.ts';
import { thesaurusLabel } from '#shared/authority/thesaurus.ts';
import { counted } from '#shared/catalog/count.ts';

const STANDINGS = {
  established: '',
  deleted: 'Marked deleted',
  reference: 'Reference only',
  faulty: 'Two preferred headings',
};

/** "Topic · LCSH · 12 uses". A name from the LC file belongs to no one thesaurus. */
export function factsOf({
  type,
  thesaurus,
  standing,
  provisional,
  uses,
}: Omit<AuthoritySummary, 'id' | 'schema' | 'heading'>): string {
  const named = isName(type) && thesaurus === 'lcsh';
  return [
    TYPE_LABELS[type],
    named ? '' : thesaurusLabel(thesaurus),
    STANDINGS[standing],
    provisional && 'Provisional',
    uses === 0 ? 'unused' : counted(uses, 'use'),
  ]
    .filter(Boolean)
    .join(' · ');
}
