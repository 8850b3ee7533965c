import type { Catalog } from '#main/catalog/catalog.ts';
import type { Job } from '#main/catalog/job.ts';
import type { Clash, ClashRow } from '#shared/api/authority.ts';
import { readAuthority, shareNamespace } from '#shared/authority/authority.ts';
import { headingText } from '#shared/authority/heading.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { inFilingOrder } from '#shared/marc/filing.ts';
import { formsOf } from './forms.ts';
import { Resolver } from './resolve.ts';
import { SUMMARY, type SummaryRow, summaryOf, toSummary } from './tables.ts';

/** What an authority that is being written would conflict with: no two 1XX share a key, and no 4XX has a 1XX's. */
export function clashesOf(catalog: Catalog, entry: Entry, id: number | undefined): Clash[] {
  const authority = readAuthority(entry);
  if (authority?.standing !== 'established') return [];
  const resolver = new Resolver(catalog);
  const own = { ...authority, type: authority.preferred.type };
  const clashes = formsOf(authority).flatMap((form, place) =>
    resolver.candidates(entry.schema, form.key).flatMap(({ target, variant }): Clash[] => {
      const other = summaryOf(catalog, target.id);
      if (!other || target.id === id || (variant && place > 0) || !shareNamespace(own, target)) return [];
      const text = `“${headingText(form)}”`;
      if (place > 0)
        return [{ kind: 'variant', other, message: `The variant ${text} is the heading of another authority.` }];
      if (variant) return [{ kind: 'variant', other, message: `${text} is a variant of “${other.heading}”.` }];
      return [{ kind: 'duplicate', other, message: `“${other.heading}” is already established.` }];
    }),
  );
  return [...new Map(clashes.map((clash) => [`${clash.other.id} ${clash.message}`, clash])).values()];
}

/** Every duplicate and conflict in the authority file, duplicates first. */
export function allClashes(catalog: Catalog, job: Job): ClashRow[] {
  const resolver = new Resolver(catalog);
  const shared = catalog
    .sql<[string, string]>(
      `SELECT DISTINCT a.schema, a.key FROM authority a WHERE a.standing = 'established'
       AND a.key IN (SELECT key FROM authority_form GROUP BY key HAVING count(*) > 1)`,
    )
    .raw()
    .all();
  const rows: ClashRow[] = [];
  for (const [done, [schema, key]] of shared.entries()) {
    job.progress('Comparing headings', done, shared.length);
    const candidates = resolver.candidates(schema, key);
    let preferred = candidates.filter(({ variant }) => !variant).map(({ target }) => target);
    for (let first = preferred[0]; first; first = preferred[0]) {
      const { heading: text, id } = first;
      const fellows = candidates.filter(({ target }) => first && shareNamespace(first, target));
      const same = preferred.filter((target) => target.id === id || fellows.some((each) => each.target === target));
      const summaries = (ids: number[]): ClashRow['authorities'] =>
        ids.flatMap((each) => summaryOf(catalog, each) ?? []);
      if (same.length > 1) rows.push({ kind: 'duplicate', text, authorities: summaries(same.map((each) => each.id)) });
      for (const holder of new Set(fellows.filter(({ variant }) => variant).map(({ target }) => target.id))) {
        rows.push({ kind: 'variant', text, authorities: summaries([id, holder]) });
      }
      preferred = preferred.filter((target) => !same.includes(target));
    }
  }
  for (const row of catalog.sql<SummaryRow>(`SELECT ${SUMMARY} FROM authority a WHERE a.standing = 'faulty'`).all()) {
    rows.push({ kind: 'faulty', text: row.heading, authorities: [toSummary(row)] });
  }
  return inFilingOrder(rows, ({ text }) => text).sort((a, b) => a.kind.localeCompare(b.kind));
}
