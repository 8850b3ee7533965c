import { Resolver } from '#main/authority/resolve.ts';
import type { Catalog } from '#main/catalog/catalog.ts';
import { headingText } from '#shared/authority/heading.ts';
import type { Entry } from '#shared/catalog/entry.ts';

/** Lists a record's headings that match no authority. A catalog with no authorities has nothing to match them to. */
export function headingInspector(catalog: Catalog): (entry: Entry) => string[] {
  const anyAuthority = catalog.sql("SELECT 1 FROM record WHERE kind = 'authority' AND version_id IS NOT NULL");
  if (!anyAuthority.get()) return () => [];
  const resolver = new Resolver(catalog);
  return (entry) => {
    const links = entry.kind === 'bib' ? resolver.links(entry, undefined) : [];
    const unmatched = links.filter(({ state }) => state === 'unmatched');
    return [...new Set(unmatched.map(({ heading }) => `${heading.field.tag}: ${headingText(heading)}`))];
  };
}
