import ErrorIcon from '@mui/icons-material/ErrorOutlineOutlined';
import WarningIcon from '@mui/icons-material/WarningAmberOutlined';
import { Box, Button, Link, Paper, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { openRecord } from '#renderer/shell/tabs.ts';
import type { SnagGroup } from '#shared/api/export.ts';
import type { Profile } from '#shared/export/profile.ts';
import { Remedy } from './Remedy.tsx';

const FIRST_LINES = 4;
const LINK = { font: 'inherit', textAlign: 'start' } as const;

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
      <Box component="ul" sx={{ listStyle: 'none', m: 0, p: 0 }}>
        {shown.map(({ id, title, message, itemId, deleted }, at) => (
          <Box
            component="li"
            key={at}
            sx={{
              display: 'grid',
              gridTemplateColumns: '30% 1fr auto',
              gap: 2,
              py: 0.5,
              borderTop: 1,
              borderColor: 'divider',
            }}
          >
            {deleted ? (
              <bdi>{title}</bdi>
            ) : (
              <Link
                component="button"
                noWrap
                title={title}
                onClick={() => openRecord(id)}
                sx={{ ...LINK, alignSelf: 'start' }}
              >
                <bdi>{title}</bdi>
              </Link>
            )}
            <Box sx={{ overflowWrap: 'anywhere' }}>{message}</Box>
            {itemId !== undefined && (
              <Link component="button" onClick={() => openRecord(itemId)} sx={{ ...LINK, alignSelf: 'start' }}>
                Open the copy
              </Link>
            )}
          </Box>
        ))}
      </Box>
      {lines.length > FIRST_LINES && (
        <Button onClick={() => setWhole(!whole)}>
          {whole ? 'Show fewer' : `Show ${lines.length < count ? 'the first' : 'all'} ${lines.length}`}
        </Button>
      )}
    </Paper>
  );
}
