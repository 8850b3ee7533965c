import { Box, Button, Card, CardActionArea, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { useApi } from '#renderer/shell/api.ts';
import { openScreen } from '#renderer/shell/tabs.ts';
import { authorityApi } from '#shared/api/authority.ts';
import { duplicatesApi } from '#shared/api/duplicates.ts';
import { exportApi } from '#shared/api/export.ts';
import { validationApi } from '#shared/api/validation.ts';

/** The checks read every record, so in a larger catalog they wait to be asked for. */
const CHECKED_AT_ONCE = 10_000;

export function Health({ total }: { total: number }): ReactElement {
  const [asked, setAsked] = useState(false);
  const enabled = asked || total <= CHECKED_AT_ONCE;
  const errors = useApi(validationApi.report, {}, { enabled });
  const headings = useApi(authorityApi.headingReport, { state: 'unmatched', limit: 1 }, { enabled });
  const duplicates = useApi(duplicatesApi.find, {}, { enabled });
  const waiting = useApi(exportApi.waiting, {});
  const checks = [errors, headings, duplicates];
  const report = (id: string) => (): void => openScreen('reports', { report: id });
  const tiles = [
    { label: 'Records with errors', of: errors, count: errors.data?.withErrors, open: report('validation') },
    { label: 'Unmatched headings', of: headings, count: headings.data?.total, open: report('unmatched-headings') },
    { label: 'Possible duplicates', of: duplicates, count: duplicates.data?.total, open: report('duplicates') },
    {
      label: waiting.data === null ? 'Nothing sent to an ILS yet' : 'Waiting to be sent',
      of: waiting,
      count: waiting.data?.bib.count,
      open: () => openScreen('export'),
    },
  ];
  const check = (): void => {
    if (enabled) for (const { refetch } of checks) void refetch();
    setAsked(true);
  };
  return (
    <Box component="section" aria-label="Health">
      <Stack direction="row" sx={{ alignItems: 'center', justifyContent: 'space-between', mb: 0.5 }}>
        <Typography variant="h2">Health</Typography>
        <Button loading={checks.some(({ isFetching }) => isFetching)} onClick={check}>
          {enabled ? 'Check again' : 'Check now'}
        </Button>
      </Stack>
      <Box sx={{ display: 'grid', gridTemplateColumns: 'repeat(4, 1fr)', gap: 1.5 }}>
        {tiles.map(({ label, of: { error, isFetching }, count, open }) => (
          <Card key={label} variant="outlined">
            <CardActionArea
              onClick={open}
              sx={{ display: 'grid', justifyContent: 'start', height: '100%', px: 1.5, py: 1 }}
            >
              <Typography component="span" variant="h1">
                {count?.toLocaleString() ?? (isFetching ? '…' : '–')}
              </Typography>{' '}
              <Typography component="span" color="textSecondary">
                {label}
                {error && `: ${error.message}`}
              </Typography>
            </CardActionArea>
          </Card>
        ))}
      </Box>
    </Box>
  );
}
