import type { Contribution } from '#renderer/shell/contract.ts';
import { openScreen } from '#renderer/shell/tabs.ts';
import { backUpNow, UpkeepPanel } from './UpkeepPanel.tsx';

export const contribution: Contribution = {
  settingsPanels: [{ id: 'backups', label: 'Backups and repair', order: 5, Component: UpkeepPanel }],
  commands: [
    { id: 'catalog.backUp', label: 'Back up the catalog now', run: backUpNow },
    { id: 'catalog.restore', label: 'Restore a backup…', run: () => openScreen('settings', { panel: 'backups' }) },
  ],
};
