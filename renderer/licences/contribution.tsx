import LicenceIcon from '@mui/icons-material/GavelOutlined';
import { Button } from '@mui/material';
import { type ReactElement, useState } from 'react';
import type { Contribution, ScopeActionProps } from '#renderer/shell/contract.ts';
import { counted } from '#shared/catalog/count.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { AttachDialog } from './AttachDialog.tsx';
import { useLicencesShown } from './actions.ts';
import { Covered } from './Covered.tsx';
import { LicenceList } from './LicenceList.tsx';
import { LicenceScreen } from './LicenceScreen.tsx';
import { LicencesScreen } from './LicencesScreen.tsx';

function LicenceSection({ entry }: { entry: StoredEntry }): ReactElement {
  return entry.kind === 'license' ? <Covered id={entry.id} /> : <LicenceList entry={entry} />;
}

function AttachToFound({ scope, kind, count }: ScopeActionProps): ReactElement | null {
  const [open, setOpen] = useState(false);
  if (!useLicencesShown() || (kind !== 'bib' && kind !== 'holdings')) return null;
  const name = counted(count, kind === 'bib' ? 'title' : 'holdings record');
  return (
    <>
      <Button startIcon={<LicenceIcon />} onClick={() => setOpen(true)}>
        Licence
      </Button>
      {open && <AttachDialog scope={scope} name={name} onClose={() => setOpen(false)} />}
    </>
  );
}

export const contribution: Contribution = {
  screens: [
    {
      id: 'licences',
      Component: LicencesScreen,
      navigation: { label: 'Licences', Icon: LicenceIcon, order: 60, useVisible: useLicencesShown },
    },
    { id: 'licence', Component: LicenceScreen },
  ],
  recordScreens: [{ screen: 'licence', edits: ({ kind }) => kind === 'license' }],
  recordSections: [{ order: 30, Component: LicenceSection }],
  scopeActions: [{ order: 60, Component: AttachToFound }],
};
