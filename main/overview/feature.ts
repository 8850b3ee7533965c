import type { Catalog } from '#main/catalog/catalog.ts';
import { find } from '#main/search/find.ts';
import { runSearch } from '#main/search/results.ts';
import { type Feature, handle } from '#main/service/handler.ts';
import { type Bar, overviewApi } from '#shared/api/overview.ts';
import { type FacetValue, searchApi } from '#shared/api/search.ts';
import { criteriaInput } from '#shared/catalog/scope.ts';
import { MAIN_CLASSES } from '#shared/overview/classes.ts';

const BARS = 10;

function facetBars(facet: string, values: FacetValue[] = []): Bar[] {
  return values.map(({ value, label, count }) => ({ label, count, search: { filters: [{ facet, value }] } }));
}

/** Newest first. What is older than the decades that fit shares the last bar. */
function decadeBars(years: [year: number, count: number][]): Bar[] {
  const decades = [...Map.groupBy(years, ([year]) => year - (year % 10))].reverse();
  const bar = (label: string, value: string, counted: typeof years): Bar => ({
    label,
    count: counted.reduce((sum, [, count]) => sum + count, 0),
    search: { filters: [{ facet: 'date', value }] },
  });
  const shown = decades.length > BARS ? decades.slice(0, BARS - 1) : decades;
  const bars = shown.map(([first, counted]) => bar(`${first}s`, `${first}..${first + 9}`, counted));
  const oldest = shown.at(-1)?.[0] ?? 0;
  const earlier = years.filter(([year]) => year < oldest);
  return earlier.length > 0 ? [...bars, bar(`Before ${oldest}`, `${earlier[0]?.[0]}..${oldest - 1}`, earlier)] : bars;
}

function classBars(catalog: Catalog, classes: Record<string, string>): Bar[] {
  return Object.entries(classes)
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([code, name]) => {
      const search = { query: `main-class:${code}` };
      return { label: `${code} ${name}`, count: find(catalog, criteriaInput.parse(search)).total, search };
    })
    .filter(({ count }) => count > 0);
}

export const feature: Feature = {
  handlers: [
    handle(overviewApi.collection, async ({ catalog }) => {
      const request = searchApi.run.input.parse({ limit: 0, facetLimit: BARS, suggest: false });
      const { total, facets, years } = await runSearch(catalog, request);
      const charts = [
        { title: 'Format', bars: facetBars('format', facets.format) },
        { title: 'Language', bars: facetBars('language', facets.language) },
        { title: 'Decade', bars: decadeBars(years) },
        { title: 'Dewey class', bars: classBars(catalog, MAIN_CLASSES.dewey) },
        { title: 'Library of Congress class', bars: classBars(catalog, MAIN_CLASSES.lc) },
      ];
      return { total, charts: charts.filter(({ bars }) => bars.length > 0) };
    }),
  ],
};
