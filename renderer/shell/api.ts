import { keepPreviousData, QueryClient, type UseQueryResult, useQuery } from '@tanstack/react-query';
import { create } from 'zustand';
import { platform } from '#renderer/platform/platform.ts';
import { Turns } from '#renderer/platform/turns.ts';
import { type CatalogStatus, catalogApi } from '#shared/api/catalog.ts';
import { deskApi } from '#shared/api/desk.ts';
import { type CallResult, type Failure, unwrap } from '#shared/api/failure.ts';
import type { InputOf, Lane, Method, OutputOf } from '#shared/api/method.ts';

export const queryClient = new QueryClient({
  defaultOptions: {
    // Answers go stale when the catalog changes, not with time, and being offline is the normal state.
    queries: { retry: false, staleTime: Number.POSITIVE_INFINITY, gcTime: 60_000, networkMode: 'always' },
  },
});

/** How many writes and tasks this window is waiting for. */
export const usePending = create(() => ({ write: 0, task: 0 }));

/** A browser has six connections to a host. Long calls get four, so that searching and cancelling always have one. */
const TURNS: Partial<Record<Lane, Turns>> =
  platform.host === 'browser' ? { write: new Turns(1), task: new Turns(3) } : {};
const CANCELLED: CallResult = { ok: false, failure: { code: 'cancelled', message: 'Cancelled. Nothing was changed.' } };

const quickCalls = new Set<Promise<unknown>>();

export async function quickCallsAnswered(): Promise<void> {
  await Promise.allSettled(quickCalls);
}

/**
 * Calls the API, and throws a `Failure`. After a write, all that the window shows is fetched again.
 * Aborting the signal cancels the call.
 */
export async function call<M extends Method>(method: M, input: InputOf<M>, signal?: AbortSignal): Promise<OutputOf<M>> {
  const { name, lane } = method;
  const id = crypto.randomUUID();
  const cancel = (): void => void call(deskApi.cancel, { id }).catch(() => {});
  const count = (step: number): void => {
    if (lane === 'write' || lane === 'task') usePending.setState((pending) => ({ [lane]: pending[lane] + step }));
  };
  signal?.addEventListener('abort', cancel);
  count(1);
  const send = async (): Promise<CallResult> =>
    signal?.aborted ? CANCELLED : platform.call({ id, method: name, lane, input });
  const answer = TURNS[lane]?.take(send) ?? send();
  if (lane === 'read') quickCalls.add(answer);
  try {
    return unwrap(await answer) as OutputOf<M>;
  } finally {
    quickCalls.delete(answer);
    signal?.removeEventListener('abort', cancel);
    count(-1);
    if (lane === 'write') refresh();
    if (lane === 'write' || lane === 'task') refresh(deskApi.jobs);
  }
}

/** Fetches again what is on show. A task, such as a long report, runs again only when asked to. */
export function refresh(method?: Method): void {
  void queryClient.invalidateQueries({
    predicate: ({ queryKey: [name, lane] }) => (method ? name === method.name : lane === 'read'),
  });
}

export interface ApiOptions {
  enabled?: boolean;
  /** Keeps showing the last answer while the input changes, as when typing or paging. */
  keepPrevious?: boolean;
  pollMs?: number;
}

/** The answer of a method, kept up to date. */
export function useApi<M extends Method>(
  method: M,
  input: InputOf<M>,
  { enabled = true, keepPrevious = false, pollMs }: ApiOptions = {},
): UseQueryResult<OutputOf<M>, Failure> {
  return useQuery<OutputOf<M>, Failure>({
    queryKey: [method.name, method.lane, input],
    queryFn: ({ signal }) => call(method, input, method.lane === 'desk' ? undefined : signal),
    enabled,
    refetchInterval: pollMs,
    ...(keepPrevious && { placeholderData: keepPreviousData }),
  });
}

export function useCatalogStatus(): CatalogStatus | undefined {
  return useApi(catalogApi.status, {}).data;
}
