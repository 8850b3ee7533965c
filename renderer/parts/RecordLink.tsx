import { Link } from '@mui/material';
import type { ReactElement } from 'react';
import { openRecord } from '#renderer/shell/tabs.ts';

/** Opens a record in the screen that edits it. */
export function RecordLink({ id, children }: { id: number; children: string }): ReactElement {
  return (
    <Link
      component="button"
      type="button"
      underline="hover"
      onClick={() => openRecord(id)}
      sx={{ font: 'inherit', verticalAlign: 'baseline', textAlign: 'start', overflowWrap: 'anywhere' }}
    >
      <bdi>{children}</bdi>
    </Link>
  );
}
