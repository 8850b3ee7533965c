import { Box, Button, Stack, Typography } from '@mui/material';
import { type ReactElement, useRef } from 'react';
import { Page } from '#renderer/parts/Page.tsx';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { useFocusOnShow } from '#renderer/shell/focus.ts';
import { attempt } from '#renderer/shell/notices.ts';
import { KIND_LABELS } from '#shared/catalog/entry.ts';
import { constantDataSetting, templatesSetting } from '#shared/editor/settings.ts';
import { TEMPLATES } from '#shared/editor/templates.ts';
import { openTemplate } from '../open.ts';
import { DraftList } from './DraftList.tsx';
import { OwnList } from './OwnList.tsx';

const HEADINGS = { bib: 'Titles', authority: KIND_LABELS.authority.many, holdings: KIND_LABELS.holdings.many };

/** Where a record begins: from a template, or from a draft that was kept. */
export function StartScreen({ active }: ScreenProps): ReactElement {
  const templates = useRef<HTMLDivElement>(null);
  useFocusOnShow(active, () => templates.current?.querySelector('button')?.focus());
  return (
    <Page title="New record" text="Start from a template, or go on with a draft.">
      <Box sx={{ display: 'grid', gridTemplateColumns: 'minmax(0, 3fr) minmax(0, 2fr)', gap: 5, maxWidth: 1300 }}>
        <Stack ref={templates} spacing={2.5}>
          {Object.entries(HEADINGS).map(([kind, heading]) => (
            <Box component="section" key={kind} aria-label={heading}>
              <Typography variant="h2" gutterBottom>
                {heading}
              </Typography>
              <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(auto-fill, minmax(140px, 1fr))', gap: 1 }}>
                {TEMPLATES.filter((template) => template.kind === kind).map((template) => (
                  <Button key={template.id} variant="outlined" onClick={() => attempt(() => openTemplate(template))}>
                    {template.name}
                  </Button>
                ))}
              </Box>
            </Box>
          ))}
          <OwnList setting={templatesSetting} />
        </Stack>
        <Stack spacing={2.5}>
          <DraftList active={active} />
          <OwnList setting={constantDataSetting} />
        </Stack>
      </Box>
    </Page>
  );
}
