import FindIcon from '@mui/icons-material/TravelExploreOutlined';
import type { Contribution } from '#renderer/shell/contract.ts';
import { openScreen } from '#renderer/shell/tabs.ts';
import { LookupScreen } from './LookupScreen.tsx';
import { TargetsPanel } from './TargetsPanel.tsx';
import { editTargets } from './TargetTicks.tsx';

export const contribution: Contribution = {
  screens: [
    {
      id: 'lookup',
      Component: LookupScreen,
      navigation: { label: 'Look up', Icon: FindIcon, order: 17, keys: 'Alt+9' },
    },
  ],
  commands: [
    { id: 'lookup.queue', label: 'Scan ISBNs to look up later', run: () => openScreen('lookup', { view: 'queue' }) },
    { id: 'lookup.targets', label: 'Edit the Z39.50 and SRU targets', run: editTargets },
  ],
  settingsPanels: [{ id: 'targets', label: 'Z39.50 and SRU targets', order: 46, Component: TargetsPanel }],
};
