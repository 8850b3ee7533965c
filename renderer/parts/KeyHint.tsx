import { Box } from '@mui/material';
import type { ReactElement } from 'react';
import { keysLabel } from '#renderer/shell/keys.ts';

export function KeyHint({ keys }: { keys: string }): ReactElement {
  return (
    <Box
      component="kbd"
      sx={{
        px: 0.75,
        font: 'inherit',
        fontSize: 11.5,
        lineHeight: '18px',
        whiteSpace: 'nowrap',
        color: 'text.secondary',
        border: 1,
        borderColor: 'divider',
        borderRadius: 1,
      }}
    >
      {keysLabel(keys)}
    </Box>
  );
}
