import { Box, Button, Stack } from '@mui/material';
import type { ReactElement } from 'react';
import { TabbedHeading } from '#renderer/parts/TabbedHeading.tsx';
import { useApi } from '#renderer/shell/api.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { notify } from '#renderer/shell/notices.ts';
import { updateTab } from '#renderer/shell/tabs.ts';
import { lookupApi } from '#shared/api/lookup.ts';
import { counted } from '#shared/catalog/count.ts';
import { useBasket } from './basket.ts';
import { QueueView } from './QueueView.tsx';
import { scan } from './queue.ts';
import { SearchView } from './SearchView.tsx';

/** `openScreen('lookup', { view: 'queue' })` opens it at the scanned ISBNs. */
export function LookupScreen({ tab, active }: ScreenProps): ReactElement {
  const view = tab.params?.view === 'queue' ? 'queue' : 'search';
  const queued = useApi(lookupApi.queue, {}).data?.length ?? 0;
  const basket = useBasket();
  const later = async (isbn: string): Promise<void> => {
    const { remark, refused } = await scan(isbn);
    notify({ message: remark, severity: refused ? 'warning' : 'success' });
  };
  return (
    <Stack sx={{ height: '100%' }}>
      <TabbedHeading
        title="Look up"
        views={[
          { id: 'search', label: 'Search other libraries' },
          { id: 'queue', label: `Scanned ISBNs${queued > 0 ? ` (${queued})` : ''}` },
        ]}
        chosen={view}
        onChoose={(chosen) => updateTab(tab.key, { params: { view: chosen } })}
      >
        {basket.size > 0 && (
          <Button variant="outlined" onClick={basket.review}>
            Review the batch of {counted(basket.size, 'record')}
          </Button>
        )}
      </TabbedHeading>
      <Box hidden={view !== 'search'} sx={{ flex: 1, minHeight: 0 }}>
        <SearchView active={active && view === 'search'} basket={basket} onLater={later} />
      </Box>
      <Box hidden={view !== 'queue'} sx={{ flex: 1, minHeight: 0 }}>
        <QueueView active={active && view === 'queue'} basket={basket} />
      </Box>
    </Stack>
  );
}
