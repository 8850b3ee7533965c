import SearchIcon from '@mui/icons-material/Search';
import type { Contribution } from '#renderer/shell/contract.ts';
import { OtherFormatReport } from './OtherFormatReport.tsx';
import { SearchScreen } from './SearchScreen.tsx';
import { FieldsPanel } from './settings/FieldsPanel.tsx';
import { FormatsPanel } from './settings/FormatsPanel.tsx';
import { WordsPanel } from './settings/WordsPanel.tsx';

export const contribution: Contribution = {
  screens: [
    {
      id: 'search',
      Component: SearchScreen,
      navigation: { label: 'Search', Icon: SearchIcon, order: 10, keys: 'Alt+1' },
    },
  ],
  settingsPanels: [
    { id: 'search-fields', label: 'Search fields', order: 20, Component: FieldsPanel },
    { id: 'search-words', label: 'Search words', order: 21, Component: WordsPanel },
    { id: 'formats', label: 'Formats and languages', order: 22, Component: FormatsPanel },
  ],
  reports: [
    {
      id: 'other-format',
      label: 'Records with no format',
      description: 'No format rule fits these records. That points to a slip in cataloging, or a gap in the rules.',
      order: 40,
      Component: OtherFormatReport,
    },
  ],
};
