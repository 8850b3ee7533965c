import CloseIcon from '@mui/icons-material/Close';
import { Box, IconButton, Stack, Typography } from '@mui/material';
import { type KeyboardEvent, type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { ScreenBoundary } from '#renderer/shell/ScreenBoundary.tsx';
import { keepUndoInInputs } from '../inputs.ts';

interface Props {
  label: string;
  /** False for a panel that is read while typing goes on. */
  takesFocus: boolean;
  onClose(): void;
  children: ReactNode;
}

export function SidePanel({ label, takesFocus, onClose, children }: Props): ReactElement {
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (takesFocus && !body.current?.contains(document.activeElement)) body.current?.focus();
  }, [takesFocus]);
  const onKeyDown = (event: KeyboardEvent): void => {
    keepUndoInInputs(event);
    // A dialog that the panel opened lies elsewhere in the page, and has its own Escape.
    if (event.key === 'Escape' && !event.defaultPrevented && event.currentTarget.contains(event.target as Node))
      onClose();
  };
  return (
    <Stack
      component="aside"
      aria-label={label}
      onKeyDown={onKeyDown}
      sx={{ width: 'clamp(340px, 34%, 520px)', flexShrink: 0, borderLeft: 1, borderColor: 'divider' }}
    >
      <Stack direction="row" sx={{ pl: 1.5, pr: 0.5, alignItems: 'center', borderBottom: 1, borderColor: 'divider' }}>
        <Typography variant="h3" component="h2" noWrap sx={{ flex: 1 }}>
          {label}
        </Typography>
        <IconButton aria-label="Close the panel" onClick={onClose}>
          <CloseIcon fontSize="small" />
        </IconButton>
      </Stack>
      <Box ref={body} tabIndex={0} sx={{ flex: 1, minHeight: 0, overflow: 'auto' }}>
        <ScreenBoundary>{children}</ScreenBoundary>
      </Box>
    </Stack>
  );
}
