import { useQueries } from '@tanstack/react-query';
import { useCallback, useState } from 'react';
import { call, useApi } from '#renderer/shell/api.ts';
import { type BatchFilter, type StagedRow, stagingApi } from '#shared/api/staging.ts';

const PAGE = 100;

export interface Rows {
  /** Undefined until it is known. */
  count: number | undefined;
  error: Error | null;
  /** Undefined while its page is on the way. */
  at(place: number): StagedRow | undefined;
  onView(first: number, last: number): void;
}

/** The rows of a filter, fetched by pages: those in view, and those around the cursor. */
export function useRows(batch: number, filter: BatchFilter, cursor: number, enabled: boolean): Rows {
  const pageOf = (place: number): number => Math.floor(place / PAGE);
  const [firstPage, setFirstPage] = useState(0);
  const [lastPage, setLastPage] = useState(0);
  const onView = useCallback((first: number, last: number) => {
    setFirstPage(Math.floor(first / PAGE));
    setLastPage(Math.floor(last / PAGE));
  }, []);
  const counted = useApi(stagingApi.count, { batch, filter }, { enabled });
  const pages = [...new Set([firstPage, lastPage, pageOf(cursor), pageOf(cursor + 1)])];
  const answers = useQueries({
    queries: pages.map((page) => {
      const input = { batch, filter, offset: page * PAGE, limit: PAGE };
      const { name, lane } = stagingApi.rows;
      return {
        queryKey: [name, lane, input],
        queryFn: ({ signal }: { signal: AbortSignal }) => call(stagingApi.rows, input, signal),
        enabled,
      };
    }),
  });
  return {
    count: counted.data,
    error: counted.error ?? answers.find(({ error }) => error)?.error ?? null,
    at: (place) => answers[pages.indexOf(pageOf(place))]?.data?.[place % PAGE],
    onView,
  };
}
