import { Button, Dialog, DialogActions, DialogContent, DialogTitle } from '@mui/material';
import type { ReactElement } from 'react';
import { RecordPicker } from '#renderer/parts/RecordPicker.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { attempt } from '#renderer/shell/notices.ts';
import type { Scope } from '#shared/catalog/scope.ts';
import { addLicenceFiles, linkLicence } from './actions.ts';

interface Props {
  scope: Scope;
  /** "this title", or "12 records". */
  name: string;
  onClose(): void;
}

/** Has a licence of the catalog, or one from a file, cover some titles or holdings. */
export function AttachDialog({ scope, name, onClose }: Props): ReactElement {
  return (
    <Dialog open onClose={onClose} fullWidth>
      <DialogTitle>Attach a licence to {name}</DialogTitle>
      <DialogContent sx={{ height: 340 }}>
        <RecordPicker
          type="license"
          label="Name, licensor or any words"
          none="No licence was found. Add one from a PDF or ONIX-PL file."
          onPick={({ id }) => attempt(() => linkLicence(id, scope).then(onClose))}
        />
      </DialogContent>
      <DialogActions>
        <WorkButton sx={{ mr: 'auto' }} work={async () => (await addLicenceFiles(scope)).length > 0 && onClose()}>
          From a file…
        </WorkButton>
        <Button onClick={onClose}>Cancel</Button>
      </DialogActions>
    </Dialog>
  );
}
