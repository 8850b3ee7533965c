import { Box, Button, MenuItem, Stack, TextField, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { Pager } from '#renderer/parts/Pager.tsx';
import { WorkButton } from '#renderer/parts/WorkButton.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { type OrderList, ordersApi } from '#shared/api/orders.ts';
import { counted } from '#shared/catalog/count.ts';
import { describeFilters, type Filters, type View } from '#shared/orders/filters.ts';
import { formatMoney } from '#shared/orders/money.ts';
import { saveSheet } from './actions.ts';
import { FilterForm } from './FilterForm.tsx';
import { NamedSearches } from './NamedSearches.tsx';
import { OrderTable, type Sorting } from './OrderTable.tsx';
import { type Action, StepButtons } from './StepButtons.tsx';
import { TitleTable } from './TitleTable.tsx';

const PAGE = 50;
const ACTIONS: Record<View, Action[]> = {
  holding: ['assign', 'approve', 'hold', 'place', 'cancel'],
  receiving: ['receive', 'pay', 'assign', 'cancel'],
  search: ['assign', 'place', 'receive', 'pay', 'cancel', 'reopen'],
};
const EMPTY: Record<View, { title: string; text: string }> = {
  holding: {
    title: 'No requisition is waiting',
    text: 'Make one with New order, or import a vendor’s file or a spreadsheet. Those that are placed are in the receiving queue.',
  },
  receiving: {
    title: 'Nothing is on order',
    text: 'To request payment for what has come, choose the status Received.',
  },
  search: {
    title: 'There are no orders yet',
    text: 'Make one with New order, or import a vendor’s file or a spreadsheet.',
  },
};

interface Props {
  view: View;
  filters: Filters;
  active: boolean;
  onFilter(filters: Filters): void;
}

/** One of the two queues, or the acquisitions search: filters, the orders found, and what can be done to them. */
export function Queue({ view, filters, active, onFilter }: Props): ReactElement {
  const [all, setAll] = useState(false);
  const [byTitle, setByTitle] = useState(false);
  const [sorting, setSorting] = useState<Sorting>({ sort: 'number', descending: false });
  const [offset, setOffset] = useState(0);
  const [ticked, setTicked] = useState(new Set<number>());
  const request = { view, filters, ...sorting, offset, limit: PAGE };
  const answer = useApi(ordersApi.list, request, { keepPrevious: true, enabled: active });
  const found = answer.error ? [] : (answer.data?.ids ?? []);
  // An action reaches only orders that the filters still show.
  const selected = byTitle ? [] : found.filter((id) => ticked.has(id));
  if (offset > 0 && offset >= found.length) setOffset(0);
  const filtered = describeFilters(filters) !== '';
  const filter = (changed: Filters): void => {
    setOffset(0);
    onFilter(changed);
  };

  const results = (list: OrderList): ReactElement => {
    if (list.ids.length === 0)
      return <EmptyState {...(filtered ? { title: 'No order fits these filters' } : EMPTY[view])} />;
    if (byTitle) return <TitleTable filters={filters} offset={offset} limit={PAGE} onMove={setOffset} />;
    return (
      <>
        <OrderTable
          view={view}
          list={list}
          sorting={sorting}
          selected={new Set(selected)}
          onSort={setSorting}
          onSelect={setTicked}
        />
        <Pager offset={offset} size={PAGE} more={offset + PAGE < list.ids.length} onMove={setOffset} />
      </>
    );
  };
  const summary = [
    counted(found.length, 'order'),
    ...(answer.data?.totals ?? []).map(formatMoney),
    ...(selected.length > 0 ? [`${selected.length.toLocaleString('en-US')} selected`] : []),
  ];
  return (
    <Stack sx={{ height: '100%' }}>
      <Stack spacing={1} sx={{ px: 2.5, pt: 2, pb: 1, borderBottom: 1, borderColor: 'divider' }}>
        <FilterForm view={view} filters={filters} all={all} onChange={filter} />
        <Stack direction="row" sx={{ alignItems: 'center', gap: 0.75, flexWrap: 'wrap' }}>
          <StepButtons ids={answer.isPlaceholderData ? [] : selected} actions={ACTIONS[view]} active={active} />
          <Box sx={{ flex: 1 }} />
          {filtered && <Button onClick={() => filter({})}>Clear filters</Button>}
          <Button aria-expanded={all} onClick={() => setAll(!all)}>
            {all ? 'Fewer filters' : 'More filters'}
          </Button>
          <NamedSearches view={view} filters={filters} onChoose={filter} />
          {view === 'search' && (
            <TextField
              select
              label="Search type"
              value={byTitle ? 'titles' : 'orders'}
              onChange={({ target }) => {
                setOffset(0);
                setByTitle(target.value === 'titles');
              }}
              sx={{ width: 120, mt: 0.5 }}
            >
              <MenuItem value="orders">Orders</MenuItem>
              <MenuItem value="titles">Titles</MenuItem>
            </TextField>
          )}
        </Stack>
      </Stack>
      <Box sx={{ flex: 1, minHeight: 0, overflow: 'auto' }}>
        <Answer of={answer}>{results}</Answer>
      </Box>
      <Stack direction="row" sx={{ alignItems: 'center', px: 2.5, py: 0.25, borderTop: 1, borderColor: 'divider' }}>
        <Typography role="status" sx={{ flex: 1 }}>
          {answer.data && !answer.error && summary.join(' · ')}
        </Typography>
        <WorkButton disabled={found.length === 0} work={() => saveSheet(selected.length > 0 ? selected : found)}>
          {selected.length > 0 ? 'Save the selected as a spreadsheet' : 'Save as a spreadsheet'}
        </WorkButton>
      </Stack>
    </Stack>
  );
}
