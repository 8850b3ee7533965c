import type { UseQueryResult } from '@tanstack/react-query';
import { useState } from 'react';
import { useApi, useCatalogStatus } from '#renderer/shell/api.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { type CopyRow, copiesApi, type Selection } from '#shared/api/copies.ts';

/** The copies of a tab's selection. They are read again after a change, but only once the tab is in view. */
export function useSelectedCopies({ tab, active }: ScreenProps): UseQueryResult<CopyRow[], Error> {
  const lastChange = useCatalogStatus()?.lastChange;
  const [asOf, setAsOf] = useState(lastChange);
  if (active && asOf !== lastChange) setAsOf(lastChange);
  const selection = (tab.params?.selection ?? { ids: [] }) as Selection;
  return useApi(copiesApi.selected, { selection, asOf }, { keepPrevious: true, enabled: asOf !== undefined });
}
