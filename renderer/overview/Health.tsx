import { Box, Button, Card, CardActionArea, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { useApi, useCatalogStatus } from '#renderer/shell/api.ts';
import { openScreen } from '#renderer/shell/tabs.ts';
import { authorityApi } from '#shared/api/authority.ts';
import { duplicatesApi } from '#shared/api/duplicates.ts';
import { exportApi } from '#shared/api/export.ts';
import { validationApi } from '#shared/api/validation.ts';

/** The checks read every record, so in a larger catalog they wait to be asked for. */
const CHECKED_AT_ONCE = 10_000;

export function Health({ total, active }: { total: number; active: boolean }): ReactElement {
  const lastChange = useCatalogStatus()?.lastChange;
  const [askedAt, setAskedAt] = useState<number>();
  const checkedAt = total <= CHECKED_AT_ONCE ? lastChange : askedAt;
  const enabled = active && checkedAt !== undefined;
  // `checkedAt` is no part of the calls: it keeps the figures of an earlier state of the catalog from being reused.
  const round = { checkedAt, scope: undefined, match: undefined };
  const errors = useApi(validationApi.report, round, { enabled });
  const headings = useApi(authorityApi.headingReport, { ...round, state: 'unmatched', limit: 1 }, { enabled });
  const duplicates = useApi(duplicatesApi.find, round, { enabled });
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
      open: () => openScreen('export', { profile: waiting.data?.profile, at: Date.now() }),
    },
  ];
  const check = (): void => {
    if (checkedAt === lastChange) for (const { refetch } of checks) void refetch();
    setAskedAt(lastChange);
  };
  return (
    <Box component="section" aria-label="Health">
      <Stack direction="row" sx={{ alignItems: 'center', mb: 0.5 }}>
        <Typography variant="h2">Health</Typography>
        <Typography role="status" color="textSecondary" sx={{ flex: 1, px: 2 }}>
          {checkedAt === undefined && 'The check reads every record, so it waits until you ask.'}
          {enabled && checkedAt !== lastChange && 'The catalog has changed since this check.'}
        </Typography>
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
