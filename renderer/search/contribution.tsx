import SearchIcon from '@mui/icons-material/Search';
import type { Contribution } from '#renderer/shell/contract.ts';
import { SearchScreen } from './SearchScreen.tsx';

export const contribution: Contribution = {
  screens: [
    {
      id: 'search',
      Component: SearchScreen,
      navigation: { label: 'Search', Icon: SearchIcon, order: 10, keys: 'Alt+1' },
    },
  ],
};
