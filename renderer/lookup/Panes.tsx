import { Box, Stack } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';

/** A list on the left, and the record under its cursor on the right. */
export function Panes({ children, preview }: { children: ReactNode; preview: ReactNode }): ReactElement {
  return (
    <Box sx={{ flex: 1, minHeight: 0, display: 'grid', gridTemplate: 'minmax(0, 1fr) / repeat(2, minmax(0, 1fr))' }}>
      <Stack sx={{ borderRight: 1, borderColor: 'divider' }}>{children}</Stack>
      <Box component="section" aria-label="Record found">
        {preview}
      </Box>
    </Box>
  );
}
