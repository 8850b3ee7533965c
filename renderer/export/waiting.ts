import { useEffect } from 'react';
import { refresh, useApi } from '#renderer/shell/api.ts';
import { exportApi, type Waiting } from '#shared/api/export.ts';

/** What is waiting for a profile, or for the usual one. Null if there is none. */
export function useWaiting(profile?: string): Waiting | null | undefined {
  const { data, dataUpdatedAt, refetch } = useApi(exportApi.waiting, { profile });
  // A large change is counted a slice at a time.
  useEffect(() => {
    if (data?.settled !== false || !dataUpdatedAt) return;
    const timer = setTimeout(refetch, 50);
    return () => clearTimeout(timer);
  }, [data, dataUpdatedAt, refetch]);
  return data;
}

/** Exports and pushes are tasks, after which nothing is fetched again unless it is asked for. */
export function refreshSent(): void {
  refresh(exportApi.waiting);
  refresh(exportApi.log);
}
