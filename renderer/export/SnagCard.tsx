import ErrorIcon from '@mui/icons-material/ErrorOutlineOutlined';
import WarningIcon from '@mui/icons-material/WarningAmberOutlined';
import { Button, Paper, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import type { SnagGroup } from '#shared/api/export.ts';
import type { Profile } from '#shared/export/profile.ts';
import { Lines, LineTitle } from './Lines.tsx';
import { Remedy } from './Remedy.tsx';

const FIRST_LINES = 4;

export function SnagCard({ group, profile }: { group: SnagGroup; profile?: Profile }): ReactElement {
  const { rule, heading, count, lines } = group;
  const [whole, setWhole] = useState(false);
  const shown = whole ? lines : lines.slice(0, FIRST_LINES);
  return (
    <Paper variant="outlined" component="section" aria-label={heading} sx={{ px: 1.5, py: 1 }}>
      <Stack direction="row" spacing={1} sx={{ alignItems: 'center', minHeight: 40, mb: 0.5 }}>
        {rule === 'unfit' ? (
          <ErrorIcon fontSize="small" color="error" />
        ) : (
          <WarningIcon fontSize="small" color="warning" />
        )}
        <Typography variant="h2" sx={{ flex: 1, overflowWrap: 'anywhere' }}>
          {heading} ({count.toLocaleString()})
        </Typography>
        {profile && <Remedy group={group} profile={profile} />}
      </Stack>
      <Lines columns="30% 1fr auto">
        {shown.map(({ message, itemId, ...record }, at) => (
          <li key={at}>
            <LineTitle {...record} />
            <span>{message}</span>
            {itemId !== undefined && <LineTitle id={itemId} title="Open the copy" />}
          </li>
        ))}
      </Lines>
      {lines.length > FIRST_LINES && (
        <Button onClick={() => setWhole(!whole)}>
          {whole ? 'Show fewer' : `Show ${lines.length < count ? 'the first' : 'all'} ${lines.length}`}
        </Button>
      )}
    </Paper>
  );
}
