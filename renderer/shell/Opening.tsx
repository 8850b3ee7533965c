import { Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { Loading } from '#renderer/parts/Answer.tsx';
import { deskApi } from '#shared/api/desk.ts';
import { useApi } from './api.ts';
import { JobProgress } from './JobProgress.tsx';

/** Opening is instant, unless a new release has to rebuild the catalog's indexes. */
export function Opening(): ReactElement {
  const job = useApi(deskApi.jobs, {}, { pollMs: 300 }).data?.[0];
  return (
    <Stack sx={{ height: '100%', alignItems: 'center', justifyContent: 'center' }}>
      {job ? <JobProgress job={job} /> : <Loading />}
    </Stack>
  );
}
