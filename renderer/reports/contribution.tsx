import ReportsIcon from '@mui/icons-material/FactCheckOutlined';
import type { Contribution } from '#renderer/shell/contract.ts';
import { ReportsScreen } from './ReportsScreen.tsx';

export const contribution: Contribution = {
  screens: [
    {
      id: 'reports',
      Component: ReportsScreen,
      navigation: { label: 'Reports', Icon: ReportsIcon, order: 70, keys: 'Alt+7' },
    },
  ],
};
