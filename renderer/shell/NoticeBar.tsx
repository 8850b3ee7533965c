import CloseIcon from '@mui/icons-material/Close';
import { Alert, Button, IconButton, Snackbar } from '@mui/material';
import type { ReactElement } from 'react';
import { KeyHint } from '#renderer/parts/KeyHint.tsx';
import { useBindings } from './commands.ts';
import { attempt, dismissNotice, useNotice } from './notices.ts';
import { UNDO_KEYS, undoNoticed } from './undo.tsx';

export function NoticeBar(): ReactElement | null {
  const { notice, serial } = useNotice();
  const undoKeys = useBindings()['notice.undo'] ?? UNDO_KEYS;
  if (!notice) return null;
  const { message, severity = 'success', undo, next } = notice;
  return (
    <Snackbar
      key={serial}
      open
      autoHideDuration={severity === 'error' ? null : undo ? 10_000 : 5000}
      onClose={(_, reason) => reason !== 'clickaway' && dismissNotice()}
      anchorOrigin={{ vertical: 'bottom', horizontal: 'center' }}
      sx={{ mb: 2, maxWidth: 720 }}
    >
      <Alert
        severity={severity}
        role={severity === 'error' ? 'alert' : 'status'}
        sx={{
          boxShadow: 6,
          alignItems: 'center',
          overflowWrap: 'anywhere',
          '.MuiAlert-action': { alignItems: 'center', pt: 0 },
        }}
        action={
          <>
            {next && (
              <Button
                color="inherit"
                variant="outlined"
                onClick={() => {
                  dismissNotice();
                  void attempt(next.run);
                }}
                sx={{ mr: 1 }}
              >
                {next.label}
              </Button>
            )}
            {undo != null && (
              <Button color="inherit" onClick={undoNoticed}>
                Undo
              </Button>
            )}
            {undo != null && undoKeys && <KeyHint keys={undoKeys} />}
            <IconButton color="inherit" aria-label="Dismiss" onClick={dismissNotice}>
              <CloseIcon fontSize="small" />
            </IconButton>
          </>
        }
      >
        {message}
      </Alert>
    </Snackbar>
  );
}
