import { Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { protectedWordsSetting, stopWordsSetting, synonymsSetting } from '#shared/search/settings.ts';
import { WordListField } from './WordListField.tsx';

export function WordsPanel(): ReactElement {
  return (
    <Stack spacing={3} sx={{ maxWidth: 680 }}>
      <WordListField setting={stopWordsSetting} label="Stop words" />
      <WordListField setting={protectedWordsSetting} label="Protected words" />
      <WordListField setting={synonymsSetting} label="Synonyms" lines />
    </Stack>
  );
}
