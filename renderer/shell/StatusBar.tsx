import WarningIcon from '@mui/icons-material/WarningAmberOutlined';
import { Box, ButtonBase } from '@mui/material';
import type { ReactElement } from 'react';
import { catalogApi } from '#shared/api/catalog.ts';
import { deskApi } from '#shared/api/desk.ts';
import { counted } from '#shared/catalog/count.ts';
import { useApi, usePending } from './api.ts';
import { chooseCatalog } from './catalogs.ts';
import { contributed } from './contributions.ts';
import { JobProgress } from './JobProgress.tsx';
import { ask } from './Question.tsx';

/** Work that ends sooner than this would only make the bar flicker. */
const SHOWN_AFTER_MS = 300;

export function StatusBar(): ReactElement {
  const { data: status, error } = useApi(catalogApi.status, {});
  const pending = usePending();
  // The slow watch finds a job that was started before the page was reloaded.
  const { data: jobs = [] } = useApi(deskApi.jobs, {}, { pollMs: pending.write + pending.task > 0 ? 200 : 2000 });
  const { bib = 0, authority = 0, item = 0 } = status?.counts ?? {};
  return (
    <Box
      component="footer"
      sx={{
        gridArea: 'status',
        display: 'flex',
        alignItems: 'center',
        gap: 2,
        height: 28,
        px: 1.5,
        fontSize: 12.5,
        whiteSpace: 'nowrap',
        color: 'text.secondary',
        borderTop: 1,
        borderColor: 'divider',
      }}
    >
      <ButtonBase
        title={`${status?.path}\nOpen another catalog`}
        onClick={() => chooseCatalog('open')}
        sx={{ font: 'inherit', fontWeight: 600, height: '100%' }}
      >
        {status?.name}
      </ButtonBase>
      {status?.warning && (
        <ButtonBase
          onClick={() => ask({ title: 'This catalog is at risk', body: status.warning, choices: ['Close'] })}
          sx={{ font: 'inherit', color: 'warning.main', gap: 0.5 }}
        >
          <WarningIcon fontSize="inherit" /> Catalog at risk
        </ButtonBase>
      )}
      <span>{counted(bib, 'record')}</span>
      {authority > 0 && <span>{counted(authority, 'authority', 'authorities')}</span>}
      {item > 0 && <span>{counted(item, 'copy', 'copies')}</span>}
      {contributed('statusItems').map(({ Component }, at) => (
        <Component key={at} />
      ))}
      <Box role="alert" sx={{ flex: 1, color: 'error.main', overflow: 'hidden', textOverflow: 'ellipsis' }}>
        {error?.message}
      </Box>
      {pending.write > 1 && <span>{counted(pending.write - 1, 'change')} waiting</span>}
      {jobs.map((job) => job.elapsedMs > SHOWN_AFTER_MS && <JobProgress key={job.id} job={job} />)}
    </Box>
  );
}
