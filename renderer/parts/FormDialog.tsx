import { Alert, Button, Dialog, DialogActions, DialogContent, DialogTitle } from '@mui/material';
import { type ReactElement, type ReactNode, useState } from 'react';
import { messageOf } from '#shared/api/failure.ts';

interface Props {
  title: string;
  /** The label of the button that does it. */
  action: string;
  ready?: boolean;
  maxWidth?: 'xs' | 'sm' | 'md';
  /** If it fails, the dialog stays open with what was typed, and says why. */
  onSubmit(): Promise<unknown>;
  onClose(): void;
  children: ReactNode;
}

export function FormDialog({
  title,
  action,
  ready = true,
  maxWidth = 'sm',
  onSubmit,
  onClose,
  children,
}: Props): ReactElement {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<string>();
  const submit = (): void => {
    if (busy || !ready) return;
    setBusy(true);
    onSubmit()
      .then(onClose, (failure: unknown) => setError(messageOf(failure)))
      .finally(() => setBusy(false));
  };
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth={maxWidth}>
      <form
        style={{ display: 'contents' }}
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          submit();
        }}
        onKeyDown={({ key, ctrlKey, metaKey }) => key === 'Enter' && (ctrlKey || metaKey) && submit()}
      >
        <DialogTitle>
          <bdi>{title}</bdi>
        </DialogTitle>
        <DialogContent sx={{ '&&': { pt: 1 } }}>{children}</DialogContent>
        {error && (
          <Alert severity="error" sx={{ mx: 3, flexShrink: 0 }}>
            {error}
          </Alert>
        )}
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="contained" title="Ctrl+Enter" disabled={!ready} loading={busy}>
            {action}
          </Button>
        </DialogActions>
      </form>
    </Dialog>
  );
}
