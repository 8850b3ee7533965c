import type { Catalog } from '#main/catalog/catalog.ts';
import { SCHEMAS } from '#shared/catalog/entry.ts';
import type { Criteria } from '#shared/catalog/scope.ts';
import { tableKey } from '#shared/search/field-table.ts';
import { type CompiledQuery, compileQuery } from './compile.ts';
import { searchExtensions } from './extensions.ts';
import { applyFilter, requireFacet } from './facets.ts';
import { type Index, openIndex } from './index/segment.ts';
import { type DocumentSet, intersect, Matcher } from './match.ts';

/** Among the filters of a search, this asks for the kind's restriction, such as hiding unused authorities. */
export const RESTRICTED = { facet: '', value: 'restricted' };

export interface Found {
  index: Index;
  documents: DocumentSet;
  total: number;
  query: CompiledQuery;
  scores?: Float32Array;
  hidden?: { count: number; what: string };
}

/** An authority's variants repeat its words, and would put a work with many titles before its author. */
const MAIN_ENTRY_WEIGHT = 20;

/** Must run within one transaction, with whatever reads its result. */
export function find(catalog: Catalog, criteria: Criteria, scored = false): Found {
  const query = compileQuery(catalog, criteria);
  const index = openIndex(catalog);
  const scores = scored ? new Float32Array(index.size) : undefined;
  const ceiling = criteria.type === 'authority' ? MAIN_ENTRY_WEIGHT : Infinity;
  const matcher = new Matcher(index, query.languages, scores && { scores, ceiling });
  const documents = matcher.match(query.condition);
  keepLive(index, documents, criteria);
  const filters = criteria.filters.filter((filter) => !isRestricted(filter));
  for (const { facet, value } of filters) {
    requireFacet(catalog, criteria.type, facet);
    applyFilter(catalog, index, documents, facet, value);
  }

  const found: Found = { index, documents, total: countOf(documents), query, scores };
  for (const { restrict } of criteria.filters.some(isRestricted) ? searchExtensions() : []) {
    const restriction = restrict?.(catalog, criteria.type);
    if (!restriction) continue;
    intersect(documents, matcher.match({ type: 'records', ids: () => restriction.shown }));
    const count = found.total - countOf(documents);
    found.total -= count;
    if (count > 0) found.hidden = { count: count + (found.hidden?.count ?? 0), what: restriction.what };
  }
  return found;
}

/** The ids of the hits, in order of entry. */
export function findIds(catalog: Catalog, criteria: Criteria): number[] {
  return catalog.snapshot(() => {
    const { index, documents, total } = find(catalog, criteria);
    const ids = new Uint32Array(total);
    let count = 0;
    for (const { segment, base } of index.shelves) {
      for (const [document, id] of segment.ids.entries()) if (documents[base + document]) ids[count++] = id;
    }
    return Array.from(ids.sort());
  });
}

function isRestricted({ facet, value }: Criteria['filters'][number]): boolean {
  return facet === RESTRICTED.facet && value === RESTRICTED.value;
}

function keepLive(index: Index, documents: DocumentSet, { type: kind, schema }: Criteria): void {
  const keys = (schema ? [schema] : SCHEMAS).map((each) => tableKey({ kind, schema: each }));
  for (const { segment, base, dead } of index.shelves) {
    for (const document of dead) documents[base + document] = 0;
    const wanted = segment.head.tables.map((key) => keys.includes(key));
    if (wanted.every(Boolean)) continue;
    const { tables } = segment;
    for (let at = 0; at < tables.length; at++) if (!wanted[tables[at] as number]) documents[base + at] = 0;
  }
}

function countOf(documents: DocumentSet): number {
  let count = 0;
  for (let at = 0; at < documents.length; at++) count += documents[at] as number;
  return count;
}
