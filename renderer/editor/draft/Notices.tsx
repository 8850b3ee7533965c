import { Alert, Button } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { useStore } from 'zustand';
import { formatTime } from '#renderer/parts/format.ts';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { reconcile } from './conflict.tsx';
import type { Loaded } from './load.ts';
import { bringBack } from './save.tsx';
import { hasChanges } from './store.ts';

const BANNER = { borderRadius: 0, py: 0, alignItems: 'center', '.MuiAlert-action': { pt: 0 } };

/** Says, above the record, that it is a draft from earlier or that the catalog's version has moved on. */
export function DraftNotices({
  loaded: { store, kept },
  save,
}: {
  loaded: Loaded;
  save(): unknown;
}): ReactElement | null {
  const elsewhere = useStore(store, (draft) => draft.elsewhere);
  const [opened] = useState(store.getState().stored);
  const unsaved = useStore(store, (draft) => draft.stored === opened && hasChanges(draft));
  const [read, setRead] = useState(false);
  if (elsewhere === 'deleted') {
    const action = (
      <WorkButton color="inherit" work={() => bringBack(store)}>
        Bring it back
      </WorkButton>
    );
    return (
      <Alert severity="warning" action={action} sx={BANNER}>
        This record has been deleted from the catalog.
      </Alert>
    );
  }
  if (elsewhere) {
    const action = (
      <Button color="inherit" onClick={async () => (await reconcile(store, elsewhere)) && save()}>
        Compare
      </Button>
    );
    return (
      <Alert severity="warning" action={action} sx={BANNER}>
        This record was changed in the catalog after you opened it.
      </Alert>
    );
  }
  if (!kept || !unsaved || read) return null;
  return (
    <Alert severity="info" role="status" onClose={() => setRead(true)} sx={BANNER}>
      This is your draft of {formatTime(kept.at)}. It has not been saved to the catalog.
    </Alert>
  );
}
