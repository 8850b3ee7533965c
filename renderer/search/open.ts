import { openScreen } from '#renderer/shell/tabs.ts';
import type { Sort } from '#shared/api/search.ts';
import type { Criteria } from '#shared/catalog/scope.ts';

export type SearchParams = Partial<Criteria> & { sort?: Sort };

/** Shows the search pane on a query, type or filters. What is not given goes back to its default. */
export function openSearch(search: SearchParams = {}): void {
  // The time tells a search that is asked for twice from itself, and from one that came back after a restart.
  openScreen('search', { search, serial: performance.timeOrigin + performance.now() });
}
