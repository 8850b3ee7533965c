import { type UseQueryResult, useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { call, useApi } from '#renderer/shell/api.ts';
import { catalogApi } from '#shared/api/catalog.ts';
import { exportApi, type Preflight, type Selection } from '#shared/api/export.ts';
import type { Failure } from '#shared/api/failure.ts';
import { isSheetFormat, type WriteOptions } from '#shared/exchange/options.ts';
import { usualProfileSetting } from '#shared/export/profile.ts';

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
  /** Differs whenever a record was changed or sent. */
  stamp: string | undefined;
}

/** It is made again whenever a record or a setting changes, and is never an answer about an earlier state. */
export function usePreflight(
  how: { profile: string } | { options: WriteOptions },
  selection: Selection | undefined,
  { shown, most, stamp }: Conditions,
): PreflightState {
  const settings = useApi(catalogApi.settings, {}).data?.filter(({ key }) => key !== usualProfileSetting.key);
  const request = { ...selection, ...how };
  // A spreadsheet holds only the columns that are chosen, so there is nothing to warn of.
  const useful = 'profile' in how || !isSheetFormat(how.options.format);
  const [asked, setAsked] = useState('');
  const wanted = most <= CHECKED_UNASKED || asked === JSON.stringify(request);
  const answer = useQuery<Preflight, Failure>({
    queryKey: [exportApi.preflight.name, 'task', request, stamp, settings],
    queryFn: ({ signal }) => call(exportApi.preflight, request, signal),
    enabled: shown && wanted && useful && [selection, stamp, settings].every((known) => known !== undefined),
  });
  return wanted ? { answer } : { answer, start: () => setAsked(JSON.stringify(request)) };
}
