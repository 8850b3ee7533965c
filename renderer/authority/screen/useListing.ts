import { useApi } from '#renderer/shell/api.ts';
import { type AuthoritySummary, authorityApi, type BrowsePlace } from '#shared/api/authority.ts';
import type { Failure } from '#shared/api/failure.ts';
import { type Hit, searchApi } from '#shared/api/search.ts';
import type { Criteria } from '#shared/catalog/scope.ts';
import { plainWords } from '#shared/search/query.ts';
import { factsOf } from '../wording.ts';

export const INDEXES = {
  keyword: 'Keyword',
  heading: 'Any heading',
  preferred: 'Preferred heading',
  'main-entry': 'Main entry',
  browse: 'Browse A to Z',
} as const;

export interface Asked {
  index: keyof typeof INDEXES;
  text: string;
  showAll: boolean;
  offset: number;
  /** In browsing, the row that the page lies beside. */
  beside?: { from: BrowsePlace; backwards: boolean };
}

export interface Row {
  id: number;
  heading: string;
  facts: string;
  /** The variant that leads to it. */
  via?: string;
}

export interface Listing {
  rows: Row[] | undefined;
  error: Failure | null;
  /** The rows are still those of what was asked before. */
  waiting: boolean;
  total?: number;
  hidden?: number;
  /** Nothing has the words, and the rows are the headings most like them. */
  similar?: boolean;
  criteria?: Criteria;
  previous?: Partial<Asked>;
  next?: Partial<Asked>;
}

const PAGE = 50;

const rowOf = (authority: AuthoritySummary, via?: string): Row => ({
  id: authority.id,
  heading: authority.heading,
  facts: factsOf(authority),
  via,
});

function hitRow({ id, title, authority, uses = 0 }: Hit): Row {
  return { id, heading: title, facts: authority ? factsOf({ ...authority, uses }) : 'No heading' };
}

/** A page of authorities, by search or in filing order. */
export function useListing({ index, text, showAll, offset, beside }: Asked, enabled: boolean): Listing {
  const browsing = index === 'browse';
  const words = plainWords(text).trim();
  const query = index === 'keyword' ? text : words && `${index}:(${words})`;
  const sort = words ? 'relevance' : 'title';
  const searched = useApi(
    searchApi.run,
    { query, type: 'authority', sort, offset, limit: PAGE, showAll, widen: true, suggest: false, facetLimit: 0 },
    { enabled: enabled && !browsing, keepPrevious: true },
  );
  const browsed = useApi(
    authorityApi.browse,
    { from: text.slice(0, 1000), ...beside, showAll, limit: PAGE },
    { enabled: enabled && browsing, keepPrevious: true },
  );
  const nothing =
    !browsing &&
    words !== '' &&
    (searched.data?.widened === 'any' || (searched.data?.total === 0 && !searched.data.hidden));
  const similar = useApi(
    authorityApi.find,
    { text: words.slice(0, 1000), schema: 'any' },
    { enabled: enabled && nothing, keepPrevious: true },
  );

  if (browsing) {
    const { rows, before, after } = browsed.data ?? {};
    const [first, last] = [rows?.[0]?.place ?? ['\uffff', 0, 0], rows?.at(-1)?.place];
    return {
      rows: rows?.map(({ authority, variant }) => rowOf(authority, variant)),
      error: browsed.error,
      waiting: browsed.isPlaceholderData,
      previous: before ? { beside: { from: first as BrowsePlace, backwards: true } } : undefined,
      next: after && last ? { beside: { from: last, backwards: false } } : undefined,
    };
  }
  const { data, error, isPlaceholderData } = searched;
  if (nothing && similar.data?.length) {
    const rows = similar.data.map((found) => rowOf(found, found.via));
    return { rows, error, waiting: isPlaceholderData || similar.isPlaceholderData, similar: true };
  }
  return {
    rows: data?.hits.map(hitRow),
    error,
    waiting: isPlaceholderData,
    total: data?.total,
    hidden: data?.hidden?.count,
    criteria: data?.criteria,
    previous: offset > 0 ? { offset: Math.max(0, offset - PAGE) } : undefined,
    next: offset + PAGE < (data?.total ?? 0) ? { offset: offset + PAGE } : undefined,
  };
}
