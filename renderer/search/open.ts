import { openScreen } from '#renderer/shell/tabs.ts';
import type { Sort } from '#shared/api/search.ts';
import type { Criteria } from '#shared/catalog/scope.ts';

export type SearchParams = Partial<Criteria> & { sort?: Sort };

/** Shows the search pane on a query, type or filters. What is not given goes back to its default. */
export function openSearch(search: SearchParams = {}): void {
  // The serial makes the same search count as new when it is asked for twice.
  openScreen('search', { search, serial: crypto.randomUUID() });
}
