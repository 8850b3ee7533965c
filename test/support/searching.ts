import { expect } from 'vitest';
import { catalogApi } from '#shared/api/catalog.ts';
import { searchApi } from '#shared/api/search.ts';
import { openDesk } from './desk.ts';
import { bib } from './records.ts';

/** Books from their 001s and titles. */
export function titled(titles) {
  return Object.entries(titles).map(([number, title]) => bib(number, `245 00 $a${title}`));
}

/** A desk with these entries in it, and short ways to search it. */
export function searchDesk(...entries) {
  const desk = openDesk();
  const { ids } = desk.add(...entries);
  const search = (query = '', options = {}) => desk.call(searchApi.run, { query, limit: 100, ...options });
  const order = async (query, options) => (await search(query, options)).hits.map((hit) => hit.controlNumber).join(' ');
  return Object.assign(desk, {
    ids,
    search,
    /** The 001s of the hits, in their order. */
    order,
    /** Checks each query against the 001s that it should find, in any order. */
    async finds(expected, options = {}) {
      const sorted = (numbers) => numbers.split(' ').sort().join(' ');
      for (const [query, numbers] of Object.entries(expected)) {
        expect.soft(sorted(await order(query, options)), query).toBe(sorted(numbers));
      }
    },
    async facet(name, query = '', options = {}) {
      const { facets } = await search(query, { facetLimit: 100, ...options });
      return Object.fromEntries(facets[name].map(({ value, count }) => [value, count]));
    },
    set: (key, value) => desk.call(catalogApi.set, { key, value }),
  });
}
