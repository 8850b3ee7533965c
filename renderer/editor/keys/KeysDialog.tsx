import { Button, Dialog, DialogActions, DialogContent, DialogTitle, Stack, Typography } from '@mui/material';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { KeySheet } from './KeySheet.tsx';

export const useKeysDialog = create(() => ({ open: false }));

/** The sheet over the screen in use, so that it lists that screen's commands too. */
export function KeysDialog(): ReactElement | null {
  const close = (): void => useKeysDialog.setState({ open: false });
  if (!useKeysDialog().open) return null;
  return (
    <Dialog open onClose={close} fullWidth maxWidth="lg" slotProps={{ paper: { sx: { height: '100%' } } }}>
      <DialogTitle sx={{ pb: 0 }}>Keys</DialogTitle>
      <DialogContent sx={{ pb: 0 }}>
        <KeySheet autoFocus />
      </DialogContent>
      <DialogActions>
        <Button onClick={close}>Close</Button>
      </DialogActions>
    </Dialog>
  );
}

export function KeysPanel(): ReactElement {
  return (
    <Stack sx={{ height: '100%' }}>
      <Typography color="textSecondary">The keys are yours, whichever catalog is open.</Typography>
      <KeySheet />
    </Stack>
  );
}
