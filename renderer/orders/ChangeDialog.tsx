import { MenuItem, Stack, TextField, Typography } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { FormDialog } from '#renderer/parts/FormDialog.tsx';
import { call } from '#renderer/shell/api.ts';
import { ordersApi } from '#shared/api/orders.ts';
import { counted } from '#shared/catalog/count.ts';
import { ORDER_FIELDS, type OrderField } from '#shared/orders/order.ts';
import { report } from './actions.ts';
import { OrderInput } from './OrderForm.tsx';

/** Gives many orders one selector, vendor, fund or any other value. */
export function ChangeDialog({ ids, onClose }: { ids: number[]; onClose(): void }): ReactElement {
  const [name, setName] = useState<OrderField>('selector');
  const [value, setValue] = useState('');
  const change = async (): Promise<void> =>
    report('Changed', await call(ordersApi.change, { ids, values: { [name]: value } }));
  return (
    <FormDialog
      title={`Assign to ${counted(ids.length, 'order')}`}
      action="Assign"
      maxWidth="xs"
      onSubmit={change}
      onClose={onClose}
    >
      <Stack spacing={2}>
        <TextField
          select
          label="What to assign"
          value={name}
          onChange={({ target }) => {
            setName(target.value as OrderField);
            setValue('');
          }}
        >
          {Object.entries(ORDER_FIELDS).map(([field, label]) => (
            <MenuItem key={field} value={field}>
              {label}
            </MenuItem>
          ))}
        </TextField>
        <OrderInput key={name} name={name} value={value} onChange={setValue} autoFocus />
        <Typography variant="body2" color="textSecondary">
          Left empty, it is cleared in all of them.
        </Typography>
      </Stack>
    </FormDialog>
  );
}
