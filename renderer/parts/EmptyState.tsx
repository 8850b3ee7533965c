import { Stack, type SvgIconProps, Typography } from '@mui/material';
import type { ComponentType, ReactElement, ReactNode } from 'react';

interface Props {
  Icon?: ComponentType<SvgIconProps>;
  title: string;
  text?: ReactNode;
  /** The buttons that lead on. */
  children?: ReactNode;
}

/** Fills a pane that has nothing to show, and says what to do next. */
export function EmptyState({ Icon, title, text, children }: Props): ReactElement {
  return (
    <Stack
      spacing={1}
      sx={{ height: '100%', alignItems: 'center', justifyContent: 'center', textAlign: 'center', p: 4 }}
    >
      {Icon && <Icon sx={{ fontSize: 40, color: 'text.secondary' }} />}
      <Typography variant="h2">{title}</Typography>
      {text && (
        <Typography color="textSecondary" sx={{ maxWidth: 520, overflowWrap: 'anywhere' }}>
          {text}
        </Typography>
      )}
      {children && (
        <Stack direction="row" spacing={1} sx={{ pt: 1 }}>
          {children}
        </Stack>
      )}
    </Stack>
  );
}
