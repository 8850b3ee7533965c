import SettingsIcon from '@mui/icons-material/SettingsOutlined';
import type { Contribution } from '#renderer/shell/contract.ts';
import { GeneralPanel } from './GeneralPanel.tsx';
import { SettingsScreen } from './SettingsScreen.tsx';

export const contribution: Contribution = {
  screens: [
    {
      id: 'settings',
      Component: SettingsScreen,
      navigation: { label: 'Settings', Icon: SettingsIcon, order: 99, keys: 'Ctrl+,' },
    },
  ],
  settingsPanels: [{ id: 'general', label: 'General', order: 0, Component: GeneralPanel }],
};
