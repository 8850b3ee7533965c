import { Box, Button, LinearProgress } from '@mui/material';
import type { ReactElement } from 'react';
import { deskApi, type RunningJob } from '#shared/api/desk.ts';
import { call } from './api.ts';
import { attempt } from './notices.ts';

export function JobProgress({ job: { id, label, done, total } }: { job: RunningJob }): ReactElement {
  const percent = total > 0 ? Math.min(100, Math.floor((done / total) * 100)) : undefined;
  return (
    <Box sx={{ display: 'flex', alignItems: 'center', gap: 1, minWidth: 0 }}>
      <Box sx={{ maxWidth: 380, overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' }}>{label}</Box>
      <LinearProgress
        aria-label={label}
        variant={percent === undefined ? 'indeterminate' : 'determinate'}
        value={percent}
        sx={{ width: 110, flexShrink: 0, borderRadius: 1 }}
      />
      {percent !== undefined && <Box sx={{ minWidth: 30 }}>{percent}%</Box>}
      <Button onClick={() => attempt(() => call(deskApi.cancel, { id }))} sx={{ py: 0 }}>
        Cancel
      </Button>
    </Box>
  );
}
