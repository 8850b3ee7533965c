import { useEffect, useState } from 'react';
import { call, refresh, useApi } from '#renderer/shell/api.ts';
import type { Tab } from '#renderer/shell/contract.ts';
import { usePreference } from '#renderer/shell/settings.ts';
import type { Failure } from '#shared/api/failure.ts';
import { notesApi } from '#shared/api/notes.ts';
import { type SearchResult, type Sort, searchApi } from '#shared/api/search.ts';
import type { Criteria } from '#shared/catalog/scope.ts';
import type { SearchParams } from './open.ts';

export interface Search extends Criteria {
  sort: Sort;
}

export interface PaneState extends Search {
  page: number;
  showAll: boolean;
}

/** Any change but one of the page goes back to the first page. */
export type Change = (changes: Partial<PaneState>) => void;
export type Filter = Criteria['filters'][number];

export const FRESH: PaneState = {
  query: '',
  type: 'bib',
  schema: undefined,
  mode: 'all',
  filters: [],
  sort: 'title',
  page: 0,
  showAll: false,
};
export const PAGE_SIZES = [25, 50, 100];
const TYPING_PAUSE_MS = 80;
const RECENT = { space: 'search', key: 'recent' };
const RECENT_KEPT = 12;

export function searchOf({ query, type, schema, mode, filters, sort }: Search): Search {
  return { query, type, schema, mode, filters, sort };
}

export function sameFilter(a: Filter, b: Filter): boolean {
  return a.facet === b.facet && a.value === b.value;
}

export function toggled(filters: Filter[], filter: Filter): Filter[] {
  const others = filters.filter((other) => !sameFilter(other, filter));
  return others.length < filters.length ? others : [...filters, filter];
}

/** The search on show. `openSearch` replaces it; the one left from before a restart does not. */
export function usePaneState({ params }: Tab): [PaneState, Change] {
  const [state, setState] = useState(FRESH);
  const [serial, setSerial] = useState<unknown>();
  if (params?.serial !== serial) {
    setSerial(params?.serial);
    if (Number(params?.serial) > performance.timeOrigin) {
      const asked = Object.entries(params?.search as SearchParams).filter(([, value]) => value !== undefined);
      setState({ ...FRESH, ...Object.fromEntries(asked) });
    }
  }
  return [state, (changes) => setState((before) => ({ ...before, page: 0, ...changes }))];
}

export function usePageSize(): number {
  const size = usePreference<number>('searchPageSize', 25);
  return PAGE_SIZES.includes(size) ? size : 25;
}

/** A value once it has stopped changing. */
export function useSettled<Value>(value: Value, ms = TYPING_PAUSE_MS): Value {
  const [settled, setSettled] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(value), ms);
    return () => clearTimeout(timer);
  }, [value, ms]);
  return settled;
}

export interface Results {
  /** The last answer, which stays on show while a query is being typed or is malformed. */
  result: SearchResult | undefined;
  /** What that answer was asked for. */
  asked: PaneState;
  /** Whether it is the answer to the search as it stands. */
  current: boolean;
  error: Failure | null;
}

export function useResults(state: PaneState, { active, widen }: { active: boolean; widen: boolean }): Results {
  const size = usePageSize();
  const query = useSettled(state.query);
  const { page, ...search } = state;
  const settled = query === state.query;
  const { data, error } = useApi(
    searchApi.run,
    { ...search, limit: size, offset: page * size, widen, suggest: false },
    { enabled: active && settled },
  );
  const [last, setLast] = useState<{ result?: SearchResult; asked: PaneState }>({ asked: state });
  if (data && data !== last.result) setLast({ result: data, asked: state });
  return {
    result: data ?? last.result,
    asked: data ? state : last.asked,
    current: data !== undefined && !error,
    error,
  };
}

/** The latest searches, newest first, and the way to add one. */
export function useRecent(): [Search[], (search: Search) => void] {
  const notes = useApi(notesApi.list, { space: RECENT.space }).data;
  const recent = (notes?.find(({ key }) => key === RECENT.key)?.value ?? []) as Search[];
  const remember = (search: Search): void => {
    if (!notes || search.query.trim() === '') return;
    const others = recent.filter(({ query, type }) => query !== search.query || type !== search.type);
    // Like the open tabs, this is a convenience that may fail in silence.
    call(notesApi.put, { ...RECENT, value: [searchOf(search), ...others].slice(0, RECENT_KEPT) }).then(
      () => refresh(notesApi.list),
      () => {},
    );
  };
  return [recent, remember];
}
