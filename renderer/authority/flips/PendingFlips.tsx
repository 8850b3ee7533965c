import { Link } from '@mui/material';
import { type ReactElement, useEffect, useRef } from 'react';
import { useApi } from '#renderer/shell/api.ts';
import { authorityApi } from '#shared/api/authority.ts';
import { counted } from '#shared/catalog/count.ts';
import { openFlips } from '../open.ts';

/** Counts the flips that wait, in the status bar, and opens them when an authority's heading has just been changed. */
export function PendingFlips(): ReactElement | null {
  const { data } = useApi(authorityApi.pending, {});
  /** The last renaming that was seen. One from before the window opened is not news. */
  const seen = useRef<number>(undefined);
  useEffect(() => {
    if (!data) return;
    const { renamed } = data;
    if (renamed && seen.current !== undefined && renamed.change !== seen.current)
      openFlips({ authority: renamed.authority });
    seen.current = renamed?.change ?? 0;
  }, [data]);
  if (!data?.count) return null;
  return (
    <Link component="button" underline="hover" onClick={() => openFlips()} sx={{ font: 'inherit' }}>
      {counted(data.count, 'heading')} to flip
    </Link>
  );
}
