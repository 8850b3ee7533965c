import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { call, useApi } from '#renderer/shell/api.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { exportApi, type Preflight, type Selection } from '#shared/api/export.ts';
import type { Failure } from '#shared/api/failure.ts';

/** More records than this take long enough that the check waits to be asked for. */
const CHECKED_UNASKED = 20_000;

export interface PreflightState {
  answer: UseQueryResult<Preflight, Failure>;
  /** Set while the check waits to be asked for. */
  start?(): void;
}

interface Conditions {
  shown: boolean;
  /** The most records that the selection can have. */
  most: number;
  /** See `Waiting.stamp`. */
  stamp: string | undefined;
}

/** It is made again whenever a record or a setting changes, and is never an answer about an earlier state. */
export function usePreflight(
  profile: string,
  selection: Selection | undefined,
  { shown, most, stamp }: Conditions,
): PreflightState {
  const settings = useApi(catalogApi.settings, {}).data;
  const request = { ...selection, profile };
  const [asked, setAsked] = useState('');
  const wanted = most <= CHECKED_UNASKED || asked === JSON.stringify(request);
  const answer = useQuery<Preflight, Failure>({
    queryKey: [exportApi.preflight.name, 'task', request, stamp, settings],
    queryFn: ({ signal }) => call(exportApi.preflight, request, signal),
    enabled: shown && wanted && profile !== '' && [selection, stamp, settings].every((known) => known !== undefined),
  });
  return wanted ? { answer } : { answer, start: () => setAsked(JSON.stringify(request)) };
}
