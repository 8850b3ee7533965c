import { Stack } from '@mui/material';
import type { ReactElement } from 'react';
import type { Contribution } from '#renderer/shell/contract.ts';
import { FieldsPanel } from './FieldsPanel.tsx';
import { LanguageList } from './LanguageList.tsx';
import { PriorityList } from './PriorityList.tsx';

function LanguagesPanel(): ReactElement {
  return (
    <Stack spacing={4} sx={{ maxWidth: 680 }}>
      <PriorityList />
      <LanguageList />
    </Stack>
  );
}

export const contribution: Contribution = {
  settingsPanels: [
    { id: 'display-languages', label: 'Display languages', order: 23, Component: LanguagesPanel },
    { id: 'multilang-fields', label: 'Multilang fields', order: 24, Component: FieldsPanel },
  ],
};
