import CloseIcon from '@mui/icons-material/Close';
import { Alert, Button, IconButton, Snackbar } from '@mui/material';
import type { ReactElement } from 'react';
import { attempt, useNotice } from './notices.ts';
import { undoChange } from './undo.tsx';

export function NoticeBar(): ReactElement | null {
  const { notice, serial } = useNotice();
  if (!notice) return null;
  const { message, severity = 'success', undo } = notice;
  const dismiss = (): void => useNotice.setState({ notice: undefined });
  const undoNow = (what: NonNullable<typeof undo>): void => {
    dismiss();
    void (typeof what === 'number' ? undoChange(what) : attempt(what));
  };
  return (
    <Snackbar
      key={serial}
      open
      autoHideDuration={severity === 'error' ? null : undo ? 10_000 : 5000}
      onClose={(_, reason) => reason !== 'clickaway' && dismiss()}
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
            {undo != null && (
              <Button color="inherit" onClick={() => undoNow(undo)}>
                Undo
              </Button>
            )}
            <IconButton color="inherit" aria-label="Dismiss" onClick={dismiss}>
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
