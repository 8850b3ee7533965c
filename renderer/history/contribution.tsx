import HistoryIcon from '@mui/icons-material/HistoryOutlined';
import type { Contribution } from '#renderer/shell/contract.ts';
import { openScreen } from '#renderer/shell/tabs.ts';
import { HistoryScreen } from './HistoryScreen.tsx';

export const contribution: Contribution = {
  screens: [
    {
      id: 'history',
      Component: HistoryScreen,
      navigation: { label: 'History', Icon: HistoryIcon, order: 90, keys: 'Alt+8' },
    },
  ],
  commands: [
    {
      id: 'history.deleted',
      label: 'Bring back a deleted record',
      run: () => openScreen('history', { view: 'deleted' }),
    },
  ],
};
