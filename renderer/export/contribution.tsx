import ExportIcon from '@mui/icons-material/FileDownloadOutlined';
import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import type { Contribution, ScopeActionProps } from '#renderer/shell/contract.ts';
import { openScreen } from '#renderer/shell/tabs.ts';
import { ExportScreen } from './ExportScreen.tsx';
import { ProfileScreen } from './profile/ProfileScreen.tsx';
import { ProfilesPanel } from './profile/ProfilesPanel.tsx';
import { WaitingStatus } from './WaitingStatus.tsx';

function ExportAction({ scope, count, kind }: ScopeActionProps): ReactElement {
  return (
    <Button startIcon={<ExportIcon />} onClick={() => openScreen('export', { scope, count, kind })}>
      Export
    </Button>
  );
}

export const contribution: Contribution = {
  screens: [
    {
      id: 'export',
      Component: ExportScreen,
      navigation: { label: 'Export', Icon: ExportIcon, order: 40, keys: 'Alt+5' },
    },
    { id: 'export-profile', Component: ProfileScreen },
  ],
  commands: [
    {
      id: 'export.profiles',
      label: 'Export profiles: Koha, Evergreen, Sierra, Symphony, Destiny',
      run: () => openScreen('settings', { panel: 'export-profiles' }),
    },
  ],
  settingsPanels: [{ id: 'export-profiles', label: 'Export profiles', order: 60, Component: ProfilesPanel }],
  statusItems: [{ order: 10, Component: WaitingStatus }],
  scopeActions: [{ order: 10, Component: ExportAction }],
};
