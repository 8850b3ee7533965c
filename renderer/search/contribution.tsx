import SearchIcon from '@mui/icons-material/Search';
import type { Contribution } from '#renderer/shell/contract.ts';
import { Welcome } from '#renderer/shell/Welcome.tsx';

export const contribution: Contribution = {
  screens: [
    { id: 'search', Component: Welcome, navigation: { label: 'Search', Icon: SearchIcon, order: 10, keys: 'Alt+1' } },
  ],
};
