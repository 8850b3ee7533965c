import { Checkbox, Table, TableBody, TableCell, TableHead, TableRow, TableSortLabel, Typography } from '@mui/material';
import type { KeyboardEvent, ReactElement, ReactNode } from 'react';
import { RecordLink } from '#renderer/parts/RecordLink.tsx';
import type { OrderLine, OrderList, OrderSort } from '#shared/api/orders.ts';
import type { View } from '#shared/orders/filters.ts';
import { amountOf, formatMoney } from '#shared/orders/money.ts';
import { STATUSES } from '#shared/orders/order.ts';
import { copiesOrdered, costOf, describeCopies } from '#shared/orders/workflow.ts';

export interface Sorting {
  sort: OrderSort;
  descending: boolean;
}

interface Column {
  label: string;
  sort?: OrderSort;
  width?: number;
  right?: boolean;
  except?: View[];
  cell(line: OrderLine): ReactNode;
}

const COLUMNS: Column[] = [
  {
    label: 'Order',
    sort: 'number',
    width: 72,
    cell: ({ id, order }) => <RecordLink id={id}>{order.number}</RecordLink>,
  },
  {
    label: 'Title',
    sort: 'title',
    cell: ({ title, author }) => (
      <span title={title}>
        <bdi>{title}</bdi>{' '}
        <Typography component="bdi" variant="body2" color="textSecondary">
          {author}
        </Typography>
      </span>
    ),
  },
  { label: 'Status', sort: 'status', width: 138, cell: ({ order }) => STATUSES[order.status] },
  { label: 'Since', sort: 'date', width: 92, cell: ({ order }) => order.statusChangedOn },
  { label: 'Vendor', sort: 'vendor', width: 120, cell: ({ order }) => <bdi>{order.values.vendor}</bdi> },
  {
    label: 'Selector',
    sort: 'selector',
    width: 100,
    except: ['receiving', 'search'],
    cell: ({ order }) => <bdi>{order.values.selector}</bdi>,
  },
  {
    label: 'PO',
    sort: 'po',
    width: 84,
    except: ['holding'],
    cell: ({ order }) => <bdi>{order.values.purchaseOrder}</bdi>,
  },
  { label: 'Fund', sort: 'fund', width: 84, cell: ({ order }) => <bdi>{order.values.fund}</bdi> },
  { label: 'Copies', width: 70, right: true, cell: ({ order }) => describeCopies(order) },
  {
    label: 'Total',
    sort: 'total',
    width: 116,
    right: true,
    cell: ({
      order,
      order: {
        values: { price, currency = '' },
      },
    }) => price && formatMoney({ amount: amountOf(costOf(order, copiesOrdered(order)), currency), currency }),
  },
];

interface Props {
  view: View;
  list: OrderList;
  sorting: Sorting;
  selected: ReadonlySet<number>;
  onSort(sorting: Sorting): void;
  onSelect(selected: Set<number>): void;
}

/** The arrow keys go from one row's box to the next. */
function stepRows(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const row = (event.target as Element).closest('tr');
  if (!step || !row) return;
  event.preventDefault();
  row.closest('table')?.rows[row.rowIndex + step]?.querySelector('input')?.focus();
}

export function OrderTable({ view, list, sorting, selected, onSort, onSelect }: Props): ReactElement {
  const columns = COLUMNS.filter(({ except }) => !except?.includes(view));
  const all = selected.size === list.ids.length;
  return (
    <Table
      stickyHeader
      aria-label="Orders"
      onKeyDown={stepRows}
      sx={{
        tableLayout: 'fixed',
        minWidth: 960,
        'td, th': { px: 1, py: 0.25, whiteSpace: 'nowrap', overflow: 'hidden', textOverflow: 'ellipsis' },
        input: { scrollMarginTop: 40 },
      }}
    >
      <TableHead>
        <TableRow>
          <TableCell sx={{ width: 44 }}>
            <Checkbox
              checked={all}
              slotProps={{ input: { 'aria-label': 'Select all that were found' } }}
              onChange={() => onSelect(new Set(all ? [] : list.ids))}
              sx={{ p: 0.5 }}
            />
          </TableCell>
          {columns.map(({ label, sort, width, right }) => {
            const direction = sorting.sort === sort && sorting.descending ? 'desc' : 'asc';
            const chosen = sorting.sort === sort;
            return (
              <TableCell
                key={label}
                align={right ? 'right' : 'left'}
                sortDirection={chosen && direction}
                sx={{ width }}
              >
                {sort ? (
                  <TableSortLabel
                    active={chosen}
                    direction={direction}
                    onClick={() => onSort({ sort, descending: chosen && !sorting.descending })}
                  >
                    {label}
                  </TableSortLabel>
                ) : (
                  label
                )}
              </TableCell>
            );
          })}
        </TableRow>
      </TableHead>
      <TableBody>
        {list.lines.map((line) => (
          <TableRow key={line.id} hover selected={selected.has(line.id)}>
            <TableCell>
              <Checkbox
                checked={selected.has(line.id)}
                slotProps={{ input: { 'aria-label': `Order ${line.order.number}, ${line.title}` } }}
                onChange={() => onSelect(new Set(selected).symmetricDifference(new Set([line.id])))}
                sx={{ p: 0.5 }}
              />
            </TableCell>
            {columns.map(({ label, right, cell }) => (
              <TableCell key={label} align={right ? 'right' : 'left'}>
                {cell(line)}
              </TableCell>
            ))}
          </TableRow>
        ))}
      </TableBody>
    </Table>
  );
}
