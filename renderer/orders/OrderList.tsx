import { Box, Button, Stack, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { RecordLink } from '#renderer/parts/RecordLink.tsx';
import { useApi } from '#renderer/shell/api.ts';
import { ordersApi } from '#shared/api/orders.ts';
import { counted } from '#shared/catalog/count.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { STATUSES } from '#shared/orders/order.ts';
import { copiesOrdered } from '#shared/orders/workflow.ts';
import { useOrdersShown } from './actions.ts';
import { NewOrderDialog } from './NewOrderDialog.tsx';

/** The orders of a title, or the one that an item came on, each with its status. */
export function OrderList({ entry }: { entry: StoredEntry }): ReactElement | null {
  const { id, kind, attributes } = entry;
  const shown = useOrdersShown() && (kind === 'bib' || attributes.orderId !== undefined);
  const { data: lines = [] } = useApi(ordersApi.of, { id }, { enabled: shown });
  const [adding, setAdding] = useState(false);
  if (!shown || (kind !== 'bib' && lines.length === 0)) return null;
  return (
    <Box component="section" aria-label="Orders" sx={{ mt: 1 }}>
      <Stack direction="row" sx={{ alignItems: 'center', justifyContent: 'space-between', minHeight: 30 }}>
        <Typography variant="h3">{kind === 'bib' ? `Orders (${lines.length})` : 'Order'}</Typography>
        {kind === 'bib' && <Button onClick={() => setAdding(true)}>Order this title…</Button>}
      </Stack>
      {lines.map(({ id, order, order: { values } }) => (
        <Box key={id} sx={{ py: 0.5, borderTop: 1, borderColor: 'divider' }}>
          <RecordLink id={id}>{`Order ${order.number}`}</RecordLink> · {STATUSES[order.status]}
          <Typography variant="body2" color="textSecondary">
            <bdi>
              {[
                values.vendor,
                values.purchaseOrder,
                counted(copiesOrdered(order), 'copy', 'copies'),
                order.statusChangedOn,
              ]
                .filter(Boolean)
                .join(' · ')}
            </bdi>
          </Typography>
        </Box>
      ))}
      {adding && (
        <NewOrderDialog
          titles={{ scope: { ids: [id] }, name: `“${titleOf(entry)}”` }}
          onClose={() => setAdding(false)}
        />
      )}
    </Box>
  );
}
