import PreviousIcon from '@mui/icons-material/ChevronLeft';
import NextIcon from '@mui/icons-material/ChevronRight';
import { Button, Stack } from '@mui/material';
import type { ReactElement } from 'react';

interface Props {
  offset: number;
  size: number;
  /** Whether there is a page after this one. */
  more: boolean;
  onMove(offset: number): void;
}

/** Pages through a list whose length is not known. It shows nothing if the list fits on one page. */
export function Pager({ offset, size, more, onMove }: Props): ReactElement | null {
  if (offset === 0 && !more) return null;
  return (
    <Stack direction="row" sx={{ justifyContent: 'space-between', p: 1 }}>
      <Button startIcon={<PreviousIcon />} disabled={offset === 0} onClick={() => onMove(Math.max(0, offset - size))}>
        Previous
      </Button>
      <Button endIcon={<NextIcon />} disabled={!more} onClick={() => onMove(offset + size)}>
        Next
      </Button>
    </Stack>
  );
}
