import { CssBaseline, ThemeProvider, useMediaQuery } from '@mui/material';
import { type ReactElement, useEffect, useMemo } from 'react';
import { catalogApi } from '#shared/api/catalog.ts';
import { deskApi } from '#shared/api/desk.ts';
import { refresh, useApi } from './api.ts';
import { CatalogDialog, CatalogUnavailable } from './CatalogDialog.tsx';
import { useCatalogSwitch } from './catalogs.ts';
import { NoticeBar } from './NoticeBar.tsx';
import { Opening } from './Opening.tsx';
import { QuestionDialog } from './Question.tsx';
import { Shell } from './Shell.tsx';
import { usePreference } from './settings.ts';
import { deskTheme } from './theme.ts';

const WATCH_MS = 3000;

export function App(): ReactElement | null {
  const preferences = useApi(deskApi.preferences, {});
  const systemMode = useMediaQuery('(prefers-color-scheme: dark)', { noSsr: true }) ? 'dark' : 'light';
  const chosen = usePreference<string>('theme', 'system');
  const mode = chosen === 'light' || chosen === 'dark' ? chosen : systemMode;
  const theme = useMemo(() => deskTheme(mode), [mode]);
  // Waiting spares a flash of the wrong theme.
  if (!preferences.isFetched) return null;
  return (
    <ThemeProvider theme={theme}>
      <CssBaseline />
      <Desk />
      <CatalogDialog />
      <QuestionDialog />
      <NoticeBar />
    </ThemeProvider>
  );
}

function Desk(): ReactElement {
  return useCatalogSwitch().switching ? <Opening /> : <OpenCatalog />;
}

function OpenCatalog(): ReactElement {
  // The watch notices what another program, such as the command line, has written.
  const { data: status, error, errorUpdateCount } = useApi(catalogApi.status, {}, { pollMs: WATCH_MS });
  const lastChange = status?.lastChange;
  useEffect(() => {
    if (lastChange) refresh();
  }, [lastChange]);
  if (status) return <Shell key={status.path} name={status.name} />;
  return errorUpdateCount > 0 ? <CatalogUnavailable message={error?.message} /> : <Opening />;
}
