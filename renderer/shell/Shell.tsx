import { Box } from '@mui/material';
import { memo, type ReactElement, useEffect, useRef, useState } from 'react';
import { platform } from '#renderer/platform/platform.ts';
import type { HostEvent } from '#shared/api/platform.ts';
import { usePending } from './api.ts';
import { CommandPalette } from './CommandPalette.tsx';
import { openCatalog } from './catalogs.ts';
import { runCommand, useCommandKeys } from './commands.ts';
import type { ScreenProps } from './contract.ts';
import { contributed } from './contributions.ts';
import { DropTarget } from './DropTarget.tsx';
import { enterTab, keepFocus, useFocusOnShow } from './focus.ts';
import { receiveFiles } from './incoming.ts';
import { NavigationRail } from './NavigationRail.tsx';
import { attempt } from './notices.ts';
import { ScreenBoundary } from './ScreenBoundary.tsx';
import { StatusBar } from './StatusBar.tsx';
import { TabStrip } from './TabStrip.tsx';
import { activeKey, restoreTabs, useTabs } from './tabs.ts';

export function Shell({ name }: { name: string }): ReactElement | null {
  const [ready, setReady] = useState(false);
  useEffect(() => {
    document.title = `${name.replace(/\.marcdesk$/, '')} – MarcDesk`;
    const keeping = restoreTabs().finally(() => setReady(true));
    return () => void keeping.then((stop) => stop());
  }, [name]);
  return ready ? <Frame /> : null;
}

function obey(event: HostEvent): void {
  if (event.type === 'command') runCommand(event.id);
  else if (event.type === 'files') receiveFiles(event.files);
  else void attempt(() => openCatalog({ file: event.file }));
}

/** Closing the window ends a write that has not been answered yet. */
function useLeaveWarning(): void {
  useEffect(() => {
    const warn = (event: Event): void => {
      if (usePending.getState().write > 0) event.preventDefault();
    };
    window.addEventListener('beforeunload', warn);
    return () => window.removeEventListener('beforeunload', warn);
  }, []);
}

function Frame(): ReactElement {
  const tabs = useTabs();
  useCommandKeys();
  useEffect(() => platform.listen(obey), []);
  useEffect(keepFocus, []);
  useLeaveWarning();
  return (
    <Box
      sx={{
        height: '100%',
        display: 'grid',
        gridTemplate: '"rail tabs" auto "rail screen" minmax(0, 1fr) "status status" auto / auto minmax(0, 1fr)',
      }}
    >
      <NavigationRail />
      <TabStrip />
      <Box component="main" sx={{ gridArea: 'screen', bgcolor: 'background.paper' }}>
        {tabs.tabs.map((tab) => (
          <TabPanel key={tab.key} tab={tab} active={tab.key === activeKey(tabs)} />
        ))}
      </Box>
      <StatusBar />
      <CommandPalette />
      <DropTarget />
    </Box>
  );
}

const TabPanel = memo(function TabPanel({ tab, active }: ScreenProps): ReactElement {
  const Screen = contributed('screens').find(({ id }) => id === tab.screen)?.Component;
  // A tab that came back after a restart is drawn when it is first shown.
  const [seen, setSeen] = useState(active);
  if (active && !seen) setSeen(true);
  const panel = useRef<HTMLElement>(null);
  useFocusOnShow(active, () => panel.current && enterTab(panel.current));
  return (
    <Box ref={panel} role="tabpanel" aria-label={tab.title} hidden={!active} sx={{ height: '100%', outline: 'none' }}>
      <ScreenBoundary>{seen && Screen && <Screen tab={tab} active={active} />}</ScreenBoundary>
    </Box>
  );
});
