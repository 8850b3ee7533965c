import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import { openFlips } from '#renderer/authority/open.ts';
import { useApi } from '#renderer/shell/api.ts';
import { authorityApi } from '#shared/api/authority.ts';
import { counted } from '#shared/catalog/count.ts';

/** Leads to the headings that a commit left out of step with their authorities. An import itself changes none. */
export function FlipOffer({ change, active }: { change: number; active: boolean }): ReactElement | null {
  const count = useApi(authorityApi.pending, { change }, { enabled: active }).data?.count ?? 0;
  if (count === 0) return null;
  return (
    <Button variant="outlined" color="warning" onClick={() => openFlips({ change })}>
      Review {counted(count, 'heading')} to flip
    </Button>
  );
}
