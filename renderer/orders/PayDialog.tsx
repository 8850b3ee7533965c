import { Stack, TextField, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { Answer } from '#renderer/parts/Answer.tsx';
import { FormDialog } from '#renderer/parts/FormDialog.tsx';
import { call, useApi } from '#renderer/shell/api.ts';
import { ordersApi } from '#shared/api/orders.ts';
import { counted } from '#shared/catalog/count.ts';
import { amountPayable, copiesPayable, obstacle, STEPS } from '#shared/orders/workflow.ts';
import { report } from './actions.ts';
import { LINES_SHOWN, LineHeading } from './ReceiveDialog.tsx';

export function PayDialog({ ids, onClose }: { ids: number[]; onClose(): void }): ReactElement {
  const lines = useApi(ordersApi.lines, { ids: ids.slice(0, LINES_SHOWN) });
  const [invoice, setInvoice] = useState('');
  const [amounts, setAmounts] = useState<Record<number, string>>({});
  const pay = async (): Promise<void> =>
    report(
      STEPS.pay.done,
      await call(ordersApi.pay, { invoice, payments: ids.map((id) => ({ id, amount: amounts[id] })) }),
    );
  return (
    <FormDialog
      title={`Request payment for ${counted(ids.length, 'order')}`}
      action="Request payment"
      onSubmit={pay}
      onClose={onClose}
    >
      <Stack spacing={2}>
        <TextField
          label="Invoice number"
          autoFocus
          autoComplete="off"
          value={invoice}
          helperText="The request is recorded here. Paying it is for your finance system."
          onChange={({ target }) => setInvoice(target.value)}
        />
        {ids.length > LINES_SHOWN ? (
          <Typography>
            Each is paid at its order’s price. To enter amounts, select up to {LINES_SHOWN} orders.
          </Typography>
        ) : (
          <Answer of={lines}>
            {(data) =>
              data.map((line) => {
                const { id, order } = line;
                const fault = obstacle(order, 'pay');
                if (fault) return <LineHeading key={id} line={line} note={`It will be left: ${fault}.`} />;
                return (
                  <Stack key={id} direction="row" spacing={1.5} role="group" aria-label={`Order ${order.number}`}>
                    <LineHeading line={line} note={counted(copiesPayable(order), 'copy', 'copies')} />
                    <TextField
                      label={`Amount in ${order.values.currency}`}
                      autoComplete="off"
                      value={amounts[id] ?? (order.values.price ? amountPayable(order) : '')}
                      onChange={({ target }) => setAmounts({ ...amounts, [id]: target.value })}
                      sx={{ width: 150 }}
                    />
                  </Stack>
                );
              })
            }
          </Answer>
        )}
      </Stack>
    </FormDialog>
  );
}
