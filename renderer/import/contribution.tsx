import ImportIcon from '@mui/icons-material/FileUploadOutlined';
import type { Contribution } from '#renderer/shell/contract.ts';
import { pickFilesToImport } from '#renderer/shell/incoming.ts';
import { ImportScreen } from './ImportScreen.tsx';

export const contribution: Contribution = {
  screens: [
    {
      id: 'import',
      Component: ImportScreen,
      navigation: { label: 'Import', Icon: ImportIcon, order: 30, keys: 'Alt+4' },
    },
  ],
  commands: [{ id: 'import.convert', label: 'Convert a file to another format…', run: pickFilesToImport }],
};
