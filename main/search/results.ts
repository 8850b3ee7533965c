import type { Catalog } from '#main/catalog/catalog.ts';
import { derivationGeneration } from '#main/catalog/derive.ts';
import { Failure } from '#shared/api/failure.ts';
import type { FacetValue, Marks, SearchRequest, SearchResult, Suggestion } from '#shared/api/search.ts';
import type { Criteria } from '#shared/catalog/scope.ts';
import { inFilingOrder } from '#shared/marc/filing.ts';
import { fold } from '#shared/search/fold.ts';
import { formatLabelsSetting, SEARCH_INDEX } from '#shared/search/settings.ts';
import type { Wording } from '#shared/search/wording.ts';
import { compileQuery } from './compile.ts';
import type { Condition } from './condition.ts';
import { Displayer } from './display.ts';
import { searchExtensions } from './extensions.ts';
import { FacetCounter, facetsOf, requireFacet } from './facets.ts';
import { find, RESTRICTED } from './find.ts';
import { relevantPage, sortedPage } from './order.ts';
import { facetLabeller } from './value-functions.ts';

export async function runSearch(catalog: Catalog, request: SearchRequest): Promise<SearchResult> {
  const { query, type, schema, mode, filters, sort, offset, limit } = request;
  const asked: Criteria = { query, type, schema, mode, filters: request.showAll ? filters : [...filters, RESTRICTED] };
  let criteria = asked;
  let found = find(catalog, criteria, sort === 'relevance');
  let widened: SearchResult['widened'];
  for (const [how, wider] of request.widen && found.total === 0 && !found.hidden ? widenings(asked) : []) {
    const more = find(catalog, wider, sort === 'relevance');
    if (more.total === 0) continue;
    [criteria, found, widened] = [wider, more, how];
    break;
  }

  const { index, documents, scores } = found;
  const ids = scores
    ? relevantPage(index, documents, scores, found.query.words, offset, limit)
    : sortedPage(index, documents, sort, offset, limit);
  const displayer = new Displayer(catalog);
  const counter = new FacetCounter(catalog, index, documents);
  const facets = [...facetsOf(catalog, type)];
  return {
    total: found.total,
    hits: ids.map((id) => displayer.hit(catalog.get(id))),
    facets: Object.fromEntries(facets.map(([name]) => [name, counter.top(name, request.facetLimit)])),
    facetInfo: Object.fromEntries(facets.map(([name, label]) => [name, { label, values: counter.distinct(name) }])),
    years: counter
      .all('date')
      .flatMap(({ value, count }): SearchResult['years'] => (/^\d{4}$/.test(value) ? [[Number(value), count]] : []))
      .sort(([a], [b]) => a - b),
    filterLabels: filters.map(({ facet, value }) => facetLabeller(catalog, facet)(value)),
    marks: marksOf(found.query.condition),
    expansions: found.query.expansions,
    widened,
    hidden: found.hidden,
    criteria,
    suggestions: request.suggest ? await suggest(catalog, asked) : [],
  };
}

function* widenings(asked: Criteria): Generator<[SearchResult['widened'], Criteria]> {
  // The last word may still be being typed.
  const unfinished = /(?:^|\s|\b(?:title|author|subject):)\p{L}\p{Ll}+$/u.test(asked.query);
  if (unfinished && !/[*?]/.test(asked.query)) yield ['beginning', { ...asked, query: `${asked.query}*` }];
  if (asked.mode === 'all') yield ['any', { ...asked, mode: 'any' }];
}

export async function suggest(catalog: Catalog, criteria: Criteria): Promise<Suggestion[]> {
  const providers = searchExtensions().filter((extension) => extension.suggest);
  const { words } = providers.length > 0 ? compileQuery(catalog, criteria) : { words: '' };
  if (words === '') return [];
  const count = (query: string): number => {
    try {
      return find(catalog, { ...criteria, query }).total;
    } catch (error) {
      if (error instanceof Failure && error.code === 'usage') return 0;
      throw error;
    }
  };
  const byQuery = new Map<string, Suggestion>();
  for (const provider of providers) {
    for (const suggestion of (await provider.suggest?.({ catalog, criteria, words, count })) ?? []) {
      if (!byQuery.has(suggestion.query)) byQuery.set(suggestion.query, suggestion);
    }
  }
  return [...byQuery.values()];
}

/** Sorting a long list takes a while, and it is asked for again with each page and each letter of its filter. */
const lastList = new WeakMap<Catalog, { key: string; values: (FacetValue & { folded: string })[] }>();

export function facetList(catalog: Catalog, criteria: Criteria, facet: string, containing: string): FacetValue[] {
  requireFacet(catalog, criteria.type, facet);
  const { index, documents, total } = find(catalog, criteria);
  const state = [catalog.lastChange(), derivationGeneration(catalog, SEARCH_INDEX), total];
  const key = JSON.stringify([criteria, facet, state, catalog.setting(formatLabelsSetting)]);
  let list = lastList.get(catalog);
  if (list?.key !== key) {
    const values = inFilingOrder(new FacetCounter(catalog, index, documents).all(facet), ({ label }) => label);
    list = { key, values: values.map((value) => ({ ...value, folded: fold(value.label) })) };
    lastList.set(catalog, list);
  }
  const words = fold(containing).split(/\s+/);
  return list.values.filter(({ folded }) => words.every((word) => folded.includes(word)));
}

function marksOf(whole: Condition): Marks {
  const stems = new Set<string>();
  const patterns = new Set<string>();
  const addWording = (wording: Wording): void => {
    if (wording.type === 'word' && wording.exact) patterns.add(wording.text);
    else if (wording.type === 'word') stems.add(wording.stem);
    else if (wording.type === 'pattern') patterns.add(wording.pattern);
    else (wording.type === 'near' ? [wording.left, wording.right] : wording.parts).forEach(addWording);
  };
  const add = (condition: Condition): void => {
    if (condition.type === 'words') addWording(condition.wording);
    else if ('parts' in condition) condition.parts.forEach(add);
  };
  add(whole);
  patterns.delete('*');
  return { stems: [...stems], patterns: [...patterns] };
}
