import ShelfIcon from '@mui/icons-material/Shelves';
import type { Contribution } from '#renderer/shell/contract.ts';
import { ShelfScreen } from './ShelfScreen.tsx';

export const contribution: Contribution = {
  screens: [
    { id: 'shelf', Component: ShelfScreen, navigation: { label: 'Shelf', Icon: ShelfIcon, order: 50, keys: 'Alt+6' } },
  ],
};
