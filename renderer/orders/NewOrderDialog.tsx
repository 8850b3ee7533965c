import { Button, Dialog, DialogActions, DialogContent, DialogTitle } from '@mui/material';
import { type ReactElement, useState } from 'react';
import { FormDialog } from '#renderer/parts/FormDialog.tsx';
import { RecordPicker } from '#renderer/parts/RecordPicker.tsx';
import { call } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { useSetting } from '#renderer/shell/settings.ts';
import { ordersApi } from '#shared/api/orders.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Scope } from '#shared/catalog/scope.ts';
import type { OrderValues } from '#shared/orders/order.ts';
import { currencySetting } from '#shared/orders/settings.ts';
import { OrderForm, useFaults } from './OrderForm.tsx';

export interface Wanted {
  scope: Scope;
  /** "“Moby Dick”", or "12 titles". */
  name: string;
}

/** The next order is most often from the same vendor and fund as the last. */
let usual: OrderValues = {};

/** Makes a requisition for each title. With none given, it asks for one first. */
export function NewOrderDialog({ titles, onClose }: { titles?: Wanted; onClose(): void }): ReactElement {
  const [wanted, setWanted] = useState(titles);
  const currency = useSetting(currencySetting);
  const [values, setValues] = useState<OrderValues>({ copies: '1', currency, ...usual });
  const faults = useFaults(values);
  if (!wanted) {
    return (
      <Dialog open onClose={onClose} fullWidth>
        <DialogTitle>Which title is to be ordered?</DialogTitle>
        <DialogContent sx={{ height: 380 }}>
          <RecordPicker
            type="bib"
            label="Title, author or ISBN"
            none="No title has these words. An order needs a record: make a brief one with New record or Look up."
            onPick={({ id, title }) => setWanted({ scope: { ids: [id] }, name: `“${title}”` })}
          />
        </DialogContent>
        <DialogActions>
          <Button onClick={onClose}>Cancel</Button>
        </DialogActions>
      </Dialog>
    );
  }
  const add = async (): Promise<void> => {
    const { change, ids } = await call(ordersApi.add, { scope: wanted.scope, values });
    const { vendor, currency, fund, chart, organization, objectCode, selector, library, location } = values;
    usual = { vendor, currency, fund, chart, organization, objectCode, selector, library, location };
    notify({ message: `Put ${counted(ids.length, 'requisition')} in the holding queue.`, undo: change });
  };
  return (
    <FormDialog
      title={`Order ${wanted.name}`}
      action="Make requisition"
      maxWidth="md"
      ready={Object.keys(faults).length === 0}
      onSubmit={add}
      onClose={onClose}
    >
      <OrderForm values={values} onChange={setValues} autoFocus />
    </FormDialog>
  );
}
