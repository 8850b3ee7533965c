import type { Catalog } from '#main/catalog/catalog.ts';
import type { FlipScope } from '#shared/api/authority.ts';
import { readAuthority } from '#shared/authority/authority.ts';
import { controlledHeadings, type Heading, headingType, isName } from '#shared/authority/heading.ts';
import { formerName, headingIdentity } from '#shared/authority/link.ts';
import { BOUNDARY } from '#shared/authority/naco.ts';
import { nameOfWork } from '#shared/authority/work.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import type { LinkedHeading, Resolver } from './resolve.ts';

/**
 * Ties the names and titles that begin with `name` to the authority that is to have another heading for it: those in
 * records, and the headings of the works' own authorities. Only records written after the change `since` are tied.
 */
export function holdWorks(catalog: Catalog, name: Heading, authority: number, since = 0): void {
  if (name.schema !== 'marc21' || !isName(name.type) || headingType(name).endsWith('title')) return;
  const ids = catalog
    .sql<number>(
      `SELECT id FROM record WHERE updated_change > @since AND id IN (
         SELECT record_id FROM heading WHERE key > @first AND key < @last
         UNION SELECT authority_id FROM authority_form WHERE key > @first AND key < @last AND place = 0)`,
    )
    .pluck()
    .all({ since, first: name.key + BOUNDARY, last: name.key + String.fromCharCode(BOUNDARY.charCodeAt(0) + 1) });
  for (const id of ids) {
    const entry = catalog.find(id);
    if (!entry || id === authority) continue;
    for (const heading of [readAuthority(entry)?.preferred ?? [], controlledHeadings(entry)].flat()) {
      if (heading.type !== name.type || nameOfWork(heading)?.key !== name.key) continue;
      catalog
        .sql('REPLACE INTO held_link VALUES (?, ?, ?)')
        .run(id, headingIdentity({ ...heading, key: name.key }), authority);
    }
  }
}

/** The authorities of works whose heading begins with a name that has since been changed. */
export function outdatedWorks(
  catalog: Catalog,
  resolver: Resolver,
  { authority, change }: FlipScope,
): { entry: StoredEntry; link: LinkedHeading }[] {
  const rows = catalog
    .sql<{ work: number; identity: string; name: number; key: string }>(
      `SELECT w.id AS work, l.heading AS identity, n.id AS name, n.key
       FROM held_link l CROSS JOIN authority w ON w.id = l.record_id CROSS JOIN authority n ON n.id = l.authority_id
       WHERE w.named_type = 'name-title' AND w.standing = 'established' AND instr(w.spelling, n.spelling || '$t') <> 1
       AND (@authority IS NULL OR n.id = @authority)
       AND (@change IS NULL OR EXISTS (SELECT 1 FROM revision WHERE change_id = @change AND record_id IN (n.id, w.id)))`,
    )
    .all({ authority: authority ?? null, change: change ?? null });
  return rows.flatMap(({ work, identity, name, key }) => {
    const entry = catalog.get(work);
    const heading = readAuthority(entry)?.preferred;
    if (!heading) return [];
    const candidates = (wanted: string): ReturnType<Resolver['candidates']> =>
      resolver.candidates(entry.schema, wanted);
    const target = candidates(key).find((each) => each.target.id === name)?.target;
    const held = (old: string): typeof target =>
      headingIdentity({ ...heading, key: old }) === identity ? target : undefined;
    const link = formerName(heading, { candidates, held });
    if (!link?.level) return [];
    // A work that is established under the new name already calls for a merge, not for a second heading.
    const rivals = candidates(key + heading.key.slice(link.level.key.length));
    return rivals.some((rival) => !rival.variant && rival.target.id !== work)
      ? []
      : [{ entry, link: { heading, ...link } }];
  });
}
