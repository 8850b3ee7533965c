import { Box, Button, Link, Stack, Table, TableBody, TableCell, TableHead, TableRow, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { EmptyState } from '#renderer/parts/EmptyState.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { useSetting } from '#renderer/shell/settings.ts';
import { type FundBalance, ordersApi } from '#shared/api/orders.ts';
import { formatAmount } from '#shared/orders/money.ts';
import { currencySetting, type Fund, fundKey } from '#shared/orders/settings.ts';
import { openOrders } from './actions.ts';
import { FundDialog } from './FundDialog.tsx';

const AMOUNTS = {
  allocated: 'Allocated',
  ordered: 'Ordered',
  paid: 'Paid',
  remaining: 'Remaining',
  requested: 'In the holding queue',
} as const;

/** The fund inquiry. */
export function Funds(): ReactElement {
  const answer = useApi(ordersApi.funds, {});
  const currency = useSetting(currencySetting);
  const [editing, setEditing] = useState<Fund>();
  const table = (funds: FundBalance[]): ReactElement => (
    <Table stickyHeader aria-label="Funds" sx={{ fontVariantNumeric: 'tabular-nums' }}>
      <TableHead>
        <TableRow>
          <TableCell>Fund</TableCell>
          <TableCell>Currency</TableCell>
          {[...Object.values(AMOUNTS), 'Orders', 'Allocation'].map((label) => (
            <TableCell key={label} align="right">
              {label}
            </TableCell>
          ))}
        </TableRow>
      </TableHead>
      <TableBody>
        {funds.map((fund) => (
          <FundRow
            key={fundKey(fund)}
            fund={fund}
            onEdit={() => setEditing({ ...fund, allocated: fund.allocated ?? '' })}
          />
        ))}
      </TableBody>
    </Table>
  );
  return (
    <Stack sx={{ height: '100%' }}>
      <Stack direction="row" spacing={2} sx={{ alignItems: 'center', px: 2.5, py: 1.5 }}>
        <Typography color="textSecondary" sx={{ flex: 1 }}>
          Remaining is what is allocated, less what is on order and what payment was requested for. Each currency stands
          apart. The accounts themselves are in your finance system.
        </Typography>
        <Button variant="outlined" onClick={() => setEditing({ code: '', name: '', currency, allocated: '' })}>
          Add a fund…
        </Button>
      </Stack>
      <Box sx={{ flex: 1, minHeight: 0, overflow: 'auto' }}>
        <Answer of={answer}>
          {(funds) =>
            funds.length > 0 ? (
              table(funds)
            ) : (
              <EmptyState title="There are no funds yet" text="Add one, or name one in an order." />
            )
          }
        </Answer>
      </Box>
      {editing && <FundDialog fund={editing} onClose={() => setEditing(undefined)} />}
    </Stack>
  );
}

function FundRow({ fund, onEdit }: { fund: FundBalance; onEdit(): void }): ReactElement {
  const { code, name, currency, orders } = fund;
  return (
    <TableRow>
      <TableCell component="th" scope="row">
        <bdi>{code || 'No fund'}</bdi>{' '}
        <Typography component="bdi" variant="body2" color="textSecondary">
          {name}
        </Typography>
      </TableCell>
      <TableCell>{currency}</TableCell>
      {(Object.keys(AMOUNTS) as (keyof typeof AMOUNTS)[]).map((column) => {
        const over = fund[column]?.startsWith('-');
        return (
          <TableCell key={column} align="right" sx={over ? { color: 'error.main', fontWeight: 600 } : undefined}>
            {over && 'Overspent: '}
            {formatAmount(fund[column] ?? '—')}
          </TableCell>
        );
      })}
      <TableCell align="right">
        {code && orders > 0 ? (
          <Link
            component="button"
            aria-label={`${orders} in ${code}, ${currency}`}
            onClick={() => openOrders('search', { fund: code, currency })}
            sx={{ font: 'inherit' }}
          >
            {orders}
          </Link>
        ) : (
          orders
        )}
      </TableCell>
      <TableCell align="right" sx={{ py: 0 }}>
        {code && (
          <Button aria-label={`Allocate to ${code} in ${currency}`} onClick={onEdit}>
            Allocate…
          </Button>
        )}
      </TableCell>
    </TableRow>
  );
}
