import type { Catalog } from '#main/catalog/catalog.ts';
import type { Job } from '#main/catalog/job.ts';
import { readAuthority } from '#shared/authority/authority.ts';
import { counted } from '#shared/catalog/count.ts';
import { Resolver } from './resolve.ts';

/** Links every record afresh, and compares that with the tables. */
export function checkLinks(catalog: Catalog, job: Job): string[] {
  const one = (query: string, ...values: unknown[]): unknown =>
    catalog
      .sql(query)
      .pluck()
      .get(...values);
  const total = one('SELECT count(*) FROM record WHERE version_id IS NOT NULL') as number;
  const resolver = new Resolver(catalog);
  const stored = catalog.sql('SELECT field_index, key, state, authority_id FROM heading WHERE record_id = ?').raw();
  let [done, mislinked, misread] = [0, 0, 0];
  for (const entry of catalog.entries()) {
    job.progress('Checking the authority links', done++, total);
    const rows = resolver
      .links(entry, entry.id)
      .map(({ heading, state, target }) => [heading.fieldIndex, heading.key, state, target?.id ?? null]);
    if (JSON.stringify(rows) !== JSON.stringify(stored.all(entry.id))) mislinked++;
    if (entry.kind !== 'authority') continue;
    const key = one(
      'SELECT key FROM authority JOIN authority_form USING (key) WHERE id = ? AND authority_id = id',
      entry.id,
    );
    if (key !== readAuthority(entry)?.preferred.key) misread++;
  }
  const live = 'SELECT id FROM record WHERE version_id IS NOT NULL';
  mislinked += one(`SELECT count(DISTINCT record_id) FROM heading WHERE record_id NOT IN (${live})`) as number;
  misread += one(`SELECT count(*) FROM authority a WHERE id NOT IN (${live})
                  OR uses <> (SELECT count(DISTINCT record_id) FROM heading WHERE authority_id = a.id AND relation IS NULL)`) as number;
  return [
    ...(mislinked > 0 ? [`The authority links of ${counted(mislinked, 'record')} are out of step.`] : []),
    ...(misread > 0 ? [`The heading index is out of step with ${counted(misread, 'authority', 'authorities')}.`] : []),
  ];
}
