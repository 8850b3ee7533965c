import { Box, Button, Stack, Tab, Tabs, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { useCommands } from '#renderer/shell/commands.ts';
import type { ScreenProps } from '#renderer/shell/contract.ts';
import { updateTab } from '#renderer/shell/tabs.ts';
import { type Filters, VIEWS, viewInput } from '#shared/orders/filters.ts';
import type { OrdersPlace } from './actions.ts';
import { Funds } from './Funds.tsx';
import { NewOrderDialog } from './NewOrderDialog.tsx';
import { Queue } from './Queue.tsx';

const NO_FILTERS: Filters = {};

export function OrdersScreen({ tab, active }: ScreenProps): ReactElement {
  const { view = 'holding', filters = {} }: OrdersPlace = tab.params ?? {};
  const go = (place: OrdersPlace): void => updateTab(tab.key, { params: { view, filters, ...place } });
  const [adding, setAdding] = useState(false);
  useCommands([{ id: 'orders.new', label: 'New order', run: () => setAdding(true) }], active);
  return (
    <Stack sx={{ height: '100%' }}>
      <Stack
        direction="row"
        spacing={3}
        sx={{ alignItems: 'center', px: 2.5, borderBottom: 1, borderColor: 'divider' }}
      >
        <Typography variant="h1">Orders</Typography>
        <Tabs
          aria-label="Orders"
          value={view}
          onChange={(_, chosen: OrdersPlace['view']) => go({ view: chosen })}
          sx={{ flex: 1, '& .MuiTab-root': { minHeight: 48 } }}
        >
          {viewInput.options.map((each) => (
            <Tab key={each} value={each} label={VIEWS[each].label} />
          ))}
          <Tab value="funds" label="Funds" />
        </Tabs>
        <Button variant="contained" onClick={() => setAdding(true)}>
          New order…
        </Button>
      </Stack>
      {viewInput.options.map((each) => (
        <Box key={each} hidden={view !== each} sx={{ flex: 1, minHeight: 0 }}>
          <Queue
            view={each}
            active={active && view === each}
            filters={filters[each] ?? NO_FILTERS}
            onFilter={(changed) => go({ filters: { ...filters, [each]: changed } })}
          />
        </Box>
      ))}
      {view === 'funds' && (
        <Box sx={{ flex: 1, minHeight: 0 }}>
          <Funds />
        </Box>
      )}
      {adding && <NewOrderDialog onClose={() => setAdding(false)} />}
    </Stack>
  );
}
