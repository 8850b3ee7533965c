import type { Catalog } from '#main/catalog/catalog.ts';
import type { Addition, QueryPrefix, RecordFilter, SearchExtension } from '#main/search/extension.ts';
import type { Relation, Standing } from '#shared/authority/authority.ts';
import { type HeadingType, type MarcSchema, tagGroup } from '#shared/authority/heading.ts';
import { BOUNDARY } from '#shared/authority/naco.ts';
import { showUnusedAuthoritiesSetting } from '#shared/authority/settings.ts';
import { referencesOf } from './detail.ts';
import { authoritiesNamed, phrase, suggestions } from './suggestions.ts';
import { summaryOf } from './tables.ts';

declare module '#shared/api/search.ts' {
  interface Hit {
    /** Of an authority: the number of bibliographic records linked to it. */
    uses?: number;
    authority?: { type: HeadingType; thesaurus: string; standing: Standing; provisional: boolean };
  }
}

/** Lets a record be found by the other forms of its headings, each with the subdivisions that the record adds. */
const seeFromHeadings: RecordFilter = (catalog) => {
  if (catalog.isEmpty('authority')) return () => undefined;
  const others = catalog
    .sql<[fieldIndex: number, type: HeadingType, text: string, rest: string]>(
      `SELECT h.field_index, h.type, f.text, substr(h.key, length(h.matched) + 1)
       FROM heading h CROSS JOIN authority_form f ON f.authority_id = h.authority_id
       WHERE h.record_id = ? AND f.key <> h.matched`,
    )
    .raw();
  return ({ id, kind, schema, record }) => {
    if (kind !== 'bib') return undefined;
    return others.all(id).map(([fieldIndex, type, text, rest]): Addition => {
      const use = tagGroup(schema as MarcSchema, record.fields[fieldIndex]?.tag ?? '')?.use;
      const field = use === 'subject' || use === 'series' ? use : type === 'title' ? 'title' : 'author';
      return { field, text: text + rest.replaceAll(BOUNDARY, ' ') };
    });
  };
};

/** A prefix that searches for a term together with those one step away from it. */
function exploding(name: string, label: string, relations: readonly Relation[]): QueryPrefix {
  return {
    name,
    label,
    kinds: ['bib'],
    rewrite(catalog: Catalog, term: string, kind: string): { query: string; added: string[] } {
      const terms = authoritiesNamed(catalog, term, true).flatMap(({ id, heading, named }) => [
        ...(named ? [] : [heading]),
        ...referencesOf(catalog, id)
          .filter(({ relation }) => relations.includes(relation))
          .map(({ target, text }) => target?.heading ?? text),
      ]);
      const added = [...new Set(terms)];
      const field = kind === 'authority' ? 'preferred' : 'subject';
      return { query: [term, ...added].map((each) => phrase(field, each)).join(' OR '), added };
    },
  };
}

export const search: SearchExtension = {
  version: 1,
  filters: [seeFromHeadings],
  prefixes: [
    exploding('su-br', 'Subject and broader terms', ['broader']),
    exploding('su-na', 'Subject and narrower terms', ['narrower']),
    exploding('su-rl', 'Subject and related terms', ['broader', 'narrower', 'related', 'earlier', 'later']),
  ],
  suggest: (request) => suggestions(request),
  hit(catalog, { kind, id }) {
    if (kind !== 'authority') return undefined;
    const summary = summaryOf(catalog, id);
    if (!summary) return { uses: 0 };
    const { heading, uses, type, thesaurus, standing, provisional } = summary;
    return { title: heading, uses, authority: { type, thesaurus, standing, provisional } };
  },
  restrict(catalog, kind) {
    if (kind !== 'authority' || catalog.setting(showUnusedAuthoritiesSetting)) return undefined;
    return {
      what: 'unused authorities',
      shown: catalog.sql<number>('SELECT id FROM authority WHERE uses > 0').pluck().all(),
    };
  },
};
