import CloseIcon from '@mui/icons-material/Close';
import { Box, Button, Tab, Tabs } from '@mui/material';
import { type ReactElement, useEffect, useRef } from 'react';
import { KeyHint } from '#renderer/parts/KeyHint.tsx';
import { runCommand, useBindings } from './commands.ts';
import { activeKey, closeTab, HOME_TAB, type OpenTab, showTab, useTabs } from './tabs.ts';

/** The strip's own scrolling takes 300 ms, and overrides any other until it ends. */
const AFTER_SCROLLING_MS = 400;

export function TabStrip(): ReactElement {
  const state = useTabs();
  const paletteKeys = useBindings().palette ?? 'Ctrl+K';
  const strip = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // The scroll arrows appear after the strip has scrolled to a new tab, and take the room that the tab had.
    const scroller = strip.current?.querySelector('.MuiTabs-scroller');
    if (!scroller) return;
    const reveal = (): void =>
      scroller.querySelector('[aria-selected="true"]')?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    let timer: ReturnType<typeof setTimeout> | undefined;
    const observer = new ResizeObserver(() => {
      clearTimeout(timer);
      timer = setTimeout(reveal, AFTER_SCROLLING_MS);
    });
    observer.observe(scroller);
    return () => {
      observer.disconnect();
      clearTimeout(timer);
    };
  }, []);
  return (
    <Box
      component="header"
      sx={{ gridArea: 'tabs', display: 'flex', alignItems: 'center', pr: 1, borderBottom: 1, borderColor: 'divider' }}
    >
      <Tabs
        ref={strip}
        aria-label="Open tabs"
        variant="scrollable"
        value={activeKey(state)}
        onChange={(_, key: string) => showTab(key)}
        sx={{ flex: 1 }}
      >
        {state.tabs.map((tab) => (
          <Tab
            key={tab.key}
            value={tab.key}
            title={tab.title}
            aria-label={tab.dirty ? `${tab.title}, not saved` : tab.title}
            label={<TabLabel tab={tab} />}
            onAuxClick={({ button }) => button === 1 && closeTab(tab.key)}
            onKeyDown={({ key }) => key === 'Delete' && closeTab(tab.key)}
            sx={{
              flexDirection: 'row',
              gap: 0.75,
              maxWidth: 240,
              fontWeight: 400,
              borderRight: 1,
              borderColor: 'divider',
              '&.Mui-selected': { bgcolor: 'background.paper', color: 'text.primary' },
            }}
          />
        ))}
      </Tabs>
      <Button color="inherit" onClick={() => runCommand('palette')} sx={{ gap: 1, fontWeight: 400 }}>
        Commands {paletteKeys && <KeyHint keys={paletteKeys} />}
      </Button>
    </Box>
  );
}

/** A tab may hold no button of its own, so the cross is for the mouse; the keyboard has Delete and a command. */
function TabLabel({ tab }: { tab: OpenTab }): ReactElement {
  return (
    <>
      <Box component="bdi" sx={{ overflow: 'hidden', textOverflow: 'ellipsis', whiteSpace: 'nowrap' }}>
        {tab.title}
      </Box>
      {tab.dirty && <span>●</span>}
      {tab.key !== HOME_TAB.key && (
        <CloseIcon
          data-close-tab
          onClick={(event) => {
            event.stopPropagation();
            void closeTab(tab.key);
          }}
          sx={{ fontSize: 18, p: '2px', mr: -0.5, borderRadius: 1, '&:hover': { bgcolor: 'action.selected' } }}
        />
      )}
    </>
  );
}
