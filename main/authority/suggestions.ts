import type { Catalog } from '#main/catalog/catalog.ts';
import type { SuggestionRequest } from '#main/search/extension.ts';
import type { AuthoritySummary } from '#shared/api/authority.ts';
import type { Suggestion } from '#shared/api/search.ts';
import { isName } from '#shared/authority/heading.ts';
import { keyWords, nacoText } from '#shared/authority/naco.ts';
import { filingKey } from '#shared/marc/filing.ts';
import { referencesOf } from './detail.ts';
import { type RankedForm, rankForms } from './finder.ts';
import { corrections } from './spelling.ts';
import { SUMMARY, type SummaryRow, toSummary } from './tables.ts';

const SHOWN = 8;
/** Each suggestion is tried as a search, so only so many are. */
const TRIED = 24;

/** A query for a heading as a phrase. */
export function phrase(field: string, text: string): string {
  return `${field}:"${text.replace(/["“”*?\\]/g, ' ').trim()}"`;
}

function formsWithWords(catalog: Catalog, text: string): RankedForm[] {
  return rankForms(catalog, { text, schema: 'any', types: [], thesaurus: '', limit: 5 }, false);
}

/**
 * The authorities that have this text as their heading (`named`) or as a variant. If there is none, `loosely` takes
 * one whose words only go on a little further, as "Whales" for "whale".
 */
export function authoritiesNamed(
  catalog: Catalog,
  text: string,
  loosely = false,
): (AuthoritySummary & { named: boolean })[] {
  const rows = catalog
    .sql<SummaryRow & { place: number }>(
      `SELECT ${SUMMARY}, min(f.place) AS place FROM authority_form f JOIN authority a ON a.id = f.authority_id
       WHERE f.filing = ? AND a.standing = 'established' GROUP BY a.id ORDER BY a.uses DESC LIMIT 20`,
    )
    .all(filingKey(text));
  if (rows.length > 0 || !loosely) return rows.map((row) => ({ ...toSummary(row), named: row.place === 0 }));
  const sought = keyWords(nacoText(text)).join(' ');
  return formsWithWords(catalog, text)
    .filter(({ form }) => [sought, `${sought}S`, `${sought}ES`].includes(keyWords(form.key).join(' ')))
    .map(({ form }) => ({ ...toSummary(form), named: false }));
}

/** "Did you mean?": corrected spellings, the preferred forms of variants, and related terms. Each finds something. */
export function suggestions(request: SuggestionRequest): Suggestion[] {
  const { catalog, criteria, words, count } = request;
  const offered = respellings(request);
  if (criteria.type !== 'bib' && criteria.type !== 'authority') return offered;

  const named = authoritiesNamed(catalog, words, true);
  const byVariant =
    named.length > 0 ? [] : formsWithWords(catalog, words).filter(({ form }) => form.place > 0 && form.uses > 0);
  const related = named
    .flatMap(({ id }) => referencesOf(catalog, id))
    .map(({ target, text }) => target ?? { heading: text, type: 'topic' as const, uses: 0 })
    .sort((a, b) => b.uses - a.uses);
  const terms = [...named.filter((each) => !each.named), ...byVariant.map(({ form }) => form), ...related];
  for (const { heading, type } of terms.slice(0, TRIED)) {
    if (offered.length >= SHOWN) break;
    if (offered.some(({ text }) => text === heading)) continue;
    const fields =
      criteria.type === 'authority' ? ['preferred'] : isName(type) ? ['author', 'title', 'subject'] : ['subject'];
    const queries = fields.map((field) => phrase(field, heading)).filter((query) => count(query) > 0);
    if (queries.length > 0) offered.push({ text: heading, query: queries.join(' OR ') });
  }
  return offered;
}

/** The query with each word that finds nothing replaced by a like word from a heading. Prefixes and operators stay. */
function respellings({ catalog, criteria, words, count }: SuggestionRequest): Suggestion[] {
  const WORD = /[\p{L}\p{M}]+(?![\p{L}\p{M}\d*?:'’])/gu;
  const options = new Map<string, string[]>();
  for (const word of [...new Set(words.match(WORD))].slice(0, 8)) {
    if (word.length < 4 || count(`"${word}"`) > 0) continue;
    const near = corrections(catalog, nacoText(word), 4).map((each) => each.word.toLowerCase());
    if (near.length > 0) options.set(word, near);
  }
  if (options.size === 0) return [];
  const found = new Map<number, string>();
  for (let rank = 0; rank < 4 && found.size < 2; rank++) {
    const query = criteria.query.replace(WORD, (word) => options.get(word)?.[rank] ?? options.get(word)?.[0] ?? word);
    const hits = query === criteria.query ? 0 : count(query);
    // Two spellings with the same number of hits are forms of one word.
    if (hits > 0 && !found.has(hits)) found.set(hits, query);
  }
  return [...found.values()].map((query) => ({ text: query, query }));
}
