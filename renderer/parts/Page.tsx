import { Box, Stack, Typography } from '@mui/material';
import type { ReactElement, ReactNode } from 'react';

interface Props {
  title: string;
  /** One line that says what the page is for. */
  text?: ReactNode;
  actions?: ReactNode;
  /** For children that lay out and scroll their own panes. */
  bare?: boolean;
  children: ReactNode;
}

/** The frame of a screen or of a panel in one: a heading with its actions, over a body that scrolls. */
export function Page({ title, text, actions, bare, children }: Props): ReactElement {
  return (
    <Stack sx={{ height: '100%', minWidth: 0 }}>
      <Stack
        direction="row"
        spacing={1}
        sx={{ alignItems: 'center', px: 2.5, py: 1.25, borderBottom: 1, borderColor: 'divider' }}
      >
        <Box sx={{ flex: 1, minWidth: 0 }}>
          <Typography variant="h1" noWrap>
            {title}
          </Typography>
          {text && <Typography color="textSecondary">{text}</Typography>}
        </Box>
        {actions}
      </Stack>
      <Box sx={{ flex: 1, minHeight: 0, ...(!bare && { overflow: 'auto', p: 2.5 }) }}>{children}</Box>
    </Stack>
  );
}
