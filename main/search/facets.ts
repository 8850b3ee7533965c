import type { Catalog } from '#main/catalog/catalog.ts';
import { Failure } from '#shared/api/failure.ts';
import type { FacetValue } from '#shared/api/search.ts';
import type { Kind } from '#shared/catalog/entry.ts';
import { inFilingOrder } from '#shared/marc/filing.ts';
import { cleanFacetValue } from '#shared/search/clean.ts';
import { parsePeriod } from '#shared/search/dates.ts';
import { formatNamed, formatSet } from '#shared/search/formats.ts';
import { formatRulesSetting } from '#shared/search/settings.ts';
import type { Index } from './index/segment.ts';
import { facetValueNumber } from './index/store-segment.ts';
import type { DocumentSet } from './match.ts';
import { languageCode } from './prefixes.ts';
import { namedRows } from './tables.ts';
import { facetLabeller } from './value-functions.ts';

/** Always in an answer, if only as empty lists. */
const STANDARD = {
  author: 'Author',
  subject: 'Subject',
  format: 'Format',
  language: 'Language',
  date: 'Date',
  genre: 'Genre',
};
/** When more values than this tie for the last place, the earliest in the catalog are taken without reading the rest. */
const TIES_READ = 200;

/** The labels of a kind's facets, by name. */
export function facetsOf(catalog: Catalog, kind: Kind): Map<string, string> {
  const own = [...namedRows(catalog, 'facet', kind).values()].map(({ name, label }) => [name, label] as const);
  return new Map([...Object.entries(STANDARD), ...own]);
}

export function requireFacet(catalog: Catalog, kind: Kind, facet: string): void {
  const names = [...facetsOf(catalog, kind).keys()];
  if (!names.includes(facet)) {
    throw new Failure('usage', `There is no facet named ${facet}. The facets are: ${names.join(', ')}.`);
  }
}

/** Takes out of `found` the documents that lack the value. A date can be a range. */
export function applyFilter(catalog: Catalog, index: Index, found: DocumentSet, facet: string, value: string): void {
  const wanted = new Set(filterNumbers(catalog, facet, value));
  for (const { segment, base } of index.shelves) {
    const column = segment.facet(facet);
    for (let document = 0; document < segment.size; document++) {
      if (!found[base + document]) continue;
      let has = false;
      for (
        let at = column?.starts[document] ?? 0;
        column && !has && at < (column.starts[document + 1] as number);
        at++
      ) {
        has = wanted.has(column.values[at] as number);
      }
      if (!has) found[base + document] = 0;
    }
  }
}

function filterNumbers(catalog: Catalog, facet: string, text: string): number[] {
  const period = facet === 'date' ? parsePeriod(text) : undefined;
  if (period) {
    const between = catalog.sql<number>("SELECT id FROM search_value WHERE facet = 'date' AND value BETWEEN ? AND ?");
    return between.pluck().all(period[0].slice(0, 4), period[1].slice(0, 4));
  }
  const format =
    facet === 'format' ? formatNamed(formatSet(catalog.setting(formatRulesSetting)), text)?.value : undefined;
  const spellings = [text, cleanFacetValue(text), format ?? (facet === 'language' ? languageCode(text) : text)];
  const number = spellings.map((value) => facetValueNumber(catalog, facet, value)).find(Boolean);
  return number ? [number] : [];
}

/** Counts facet values over all the hits. */
export class FacetCounter {
  readonly #catalog: Catalog;
  readonly #index: Index;
  readonly #found: DocumentSet;
  /** By the number of the value, which no two facets share. */
  readonly #counts: Uint32Array;
  readonly #present = new Map<string, number[]>();

  constructor(catalog: Catalog, index: Index, found: DocumentSet) {
    this.#catalog = catalog;
    this.#index = index;
    this.#found = found;
    this.#counts = new Uint32Array(
      (catalog.sql<number | null>('SELECT max(id) FROM search_value').pluck().get() ?? 0) + 1,
    );
  }

  distinct(facet: string): number {
    return this.#numbers(facet).length;
  }

  /** The commonest first, and equals in alphabetical order. */
  top(facet: string, limit: number): FacetValue[] {
    const counts = this.#counts;
    let numbers = limit === 0 ? [] : this.#numbers(facet);
    if (numbers.length > limit) {
      const least = nthHighest(numbers, counts, limit);
      const tied = numbers.filter((number) => counts[number] === least);
      const above = numbers.filter((number) => (counts[number] as number) > least);
      numbers = above.concat(
        tied.length > limit + TIES_READ ? Array.from(Uint32Array.from(tied).sort().subarray(0, limit)) : tied,
      );
    }
    return inFilingOrder(this.#values(facet, numbers), ({ label }) => label)
      .sort((a, b) => b.count - a.count)
      .slice(0, limit);
  }

  /** In no order. */
  all(facet: string): FacetValue[] {
    return this.#values(facet, this.#numbers(facet));
  }

  #numbers(facet: string): number[] {
    const known = this.#present.get(facet);
    if (known) return known;
    const present: number[] = [];
    const counts = this.#counts;
    const found = this.#found;
    for (const { segment, base } of this.#index.shelves) {
      const column = segment.facet(facet);
      if (!column) continue;
      const { starts, values } = column;
      for (let document = 0; document < segment.size; document++) {
        if (found[base + document] === 0) continue;
        for (let at = starts[document] as number, end = starts[document + 1] as number; at < end; at++) {
          const number = values[at] as number;
          if (counts[number] === 0) present.push(number);
          counts[number] = (counts[number] as number) + 1;
        }
      }
    }
    this.#present.set(facet, present);
    return present;
  }

  #values(facet: string, numbers: readonly number[]): FacetValue[] {
    if (numbers.length === 0) return [];
    const labelOf = facetLabeller(this.#catalog, facet);
    return this.#catalog
      .sql<[number, string]>('SELECT v.id, v.value FROM json_each(?) j CROSS JOIN search_value v ON v.id = j.value')
      .raw()
      .all(JSON.stringify(numbers))
      .map(([number, value]) => ({ value, label: labelOf(value), count: this.#counts[number] as number }));
  }
}

/** Counts take few distinct values, so they are tallied and not sorted. */
function nthHighest(numbers: readonly number[], counts: Uint32Array, rank: number): number {
  let highest = 0;
  for (const number of numbers) highest = Math.max(highest, counts[number] as number);
  const tally = new Uint32Array(highest + 1);
  for (const number of numbers) tally[counts[number] as number] = (tally[counts[number] as number] as number) + 1;
  let count = highest;
  for (let seen = tally[count] as number; seen < rank; seen += tally[count] as number) count--;
  return count;
}
