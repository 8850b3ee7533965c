import type { UseQueryResult } from '@tanstack/react-query';
import { useEffect, useRef } from 'react';
import { useApi, useCatalogStatus } from '#renderer/shell/api.ts';
import { activeKey, useTabs } from '#renderer/shell/tabs.ts';
import type { Failure } from '#shared/api/failure.ts';
import type { InputOf, Method, OutputOf } from '#shared/api/method.ts';

export const REPORT_PAGE = 100;

export function useReportsShown(): boolean {
  return useTabs((tabs) => activeKey(tabs) === 'reports');
}

/** A task's answer, worked out again whenever it comes into view or the catalog changes while it is `shown`. */
export function useReport<M extends Method>(
  method: M,
  input: InputOf<M>,
  shown: boolean,
): UseQueryResult<OutputOf<M>, Failure> {
  const answer = useApi(method, input, { keepPrevious: true, enabled: shown });
  const { refetch } = answer;
  const wanted = JSON.stringify([useCatalogStatus()?.lastChange, input]);
  const answered = useRef<string>(undefined);
  useEffect(() => {
    if (!shown || answered.current === wanted) return;
    const first = answered.current === undefined;
    answered.current = wanted;
    // At first this joins the call that is under way, if there is one.
    void refetch({ cancelRefetch: !first });
  }, [shown, wanted, refetch]);
  return answer;
}
