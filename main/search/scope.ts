import type { Catalog } from '#main/catalog/catalog.ts';
import { liveIdsOfChange } from '#main/catalog/history.ts';
import type { ParsedScope } from '#shared/catalog/scope.ts';
import { findIds } from './find.ts';

/** The ids of the records in a scope, in order of entry. */
export function resolveScope(catalog: Catalog, scope: ParsedScope): number[] {
  if ('change' in scope) return liveIdsOfChange(catalog, scope.change);
  if ('ids' in scope) {
    const live = catalog.sql('SELECT 1 FROM record WHERE id = ? AND version_id IS NOT NULL');
    return [...new Set(scope.ids)].filter((id) => live.get(id)).sort((a, b) => a - b);
  }
  const { query, filters, schema, type } = scope.search;
  // Getting all the records out never depends on the index.
  return query === '' && filters.length === 0 && !schema ? catalog.ids(type) : findIds(catalog, scope.search);
}
