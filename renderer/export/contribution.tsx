import ExportIcon from '@mui/icons-material/FileDownloadOutlined';
import { Button } from '@mui/material';
import type { ReactElement } from 'react';
import type { Contribution, ScopeActionProps } from '#renderer/shell/contract.ts';
import { openScreen } from '#renderer/shell/tabs.ts';
import { ExportScreen } from './ExportScreen.tsx';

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
  ],
  scopeActions: [{ order: 10, Component: ExportAction }],
};
