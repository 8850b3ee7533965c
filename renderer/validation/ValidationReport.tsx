import SoundIcon from '@mui/icons-material/TaskAlt';
import { Box, Button, Stack, Tab, Tabs, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { useApi, useCatalogStatus } from '#renderer/shell/api.ts';
import { openScreen } from '#renderer/shell/tabs.ts';
import { type ValidationReport as Report, validationApi } from '#shared/api/validation.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Scope } from '#shared/catalog/scope.ts';
import { RULES, type RuleId } from '#shared/marc/validation/rules.ts';
import { RuleFindings } from './RuleFindings.tsx';
import { SeverityIcon } from './SeverityIcon.tsx';

/** Checks the records of a scope, or of the whole catalog, and lists them rule by rule. */
export function ValidationReport({ scope }: { scope?: Scope }): ReactElement {
  const answer = useApi(validationApi.report, { scope });
  const lastChange = useCatalogStatus()?.lastChange ?? 0;
  const checkAgain = (): void => void answer.refetch();
  return (
    <Answer of={answer}>
      {(report) => (
        <Stack spacing={1} sx={{ height: '100%' }}>
          <Stack direction="row" spacing={1} sx={{ alignItems: 'center' }}>
            <Typography role="status" sx={{ flex: 1 }}>
              Checked {counted(report.checked, 'record')}: {report.withErrors.toLocaleString('en-US')} with errors,{' '}
              {report.withWarnings.toLocaleString('en-US')} with warnings only.
              {lastChange > report.lastChange && ' The catalog has changed since.'}
            </Typography>
            <Button onClick={() => openScreen('settings', { panel: 'validation' })}>Choose rules</Button>
            <Button variant="outlined" loading={answer.isFetching} onClick={checkAgain}>
              Check again
            </Button>
          </Stack>
          <Rules report={report} onFixedAll={checkAgain} />
        </Stack>
      )}
    </Answer>
  );
}

function Rules({ report: { rules, checked }, onFixedAll }: { report: Report; onFixedAll(): void }): ReactElement {
  const [chosen, choose] = useState<RuleId>();
  const tally = rules.find(({ rule }) => rule === chosen) ?? rules[0];
  if (!tally) {
    return checked === 0 ? (
      <EmptyState title="No MARC records to check" text="Import a file or catalog a book, and then check again." />
    ) : (
      <EmptyState
        Icon={SoundIcon}
        title="Nothing to correct"
        text="Every record keeps the rules that are switched on."
      />
    );
  }
  return (
    <Box
      sx={{
        flex: 1,
        minHeight: 0,
        display: 'grid',
        gridTemplate: 'minmax(0, 1fr) / 256px minmax(0, 1fr)',
        border: 1,
        borderColor: 'divider',
        borderRadius: 1,
      }}
    >
      <Tabs
        aria-label="Rules that records break"
        orientation="vertical"
        variant="scrollable"
        scrollButtons={false}
        selectionFollowsFocus
        value={tally.rule}
        onChange={(_, rule: RuleId) => choose(rule)}
        sx={{ borderRight: 1, borderColor: 'divider' }}
      >
        {rules.map(({ rule, ids }) => (
          <Tab
            key={rule}
            value={rule}
            sx={{
              flexDirection: 'row',
              gap: 1,
              minHeight: 30,
              fontWeight: 400,
              textAlign: 'left',
              '&.Mui-selected': { bgcolor: 'action.hover' },
            }}
            label={
              <>
                <SeverityIcon severity={RULES[rule].severity} />
                <Box component="span" sx={{ flex: 1 }}>
                  {RULES[rule].label}
                </Box>
                <span>{ids.length.toLocaleString('en-US')}</span>
              </>
            }
          />
        ))}
      </Tabs>
      <RuleFindings key={tally.rule} tally={tally} onFixedAll={onFixedAll} />
    </Box>
  );
}
