import OrdersIcon from '@mui/icons-material/ShoppingCartOutlined';
import { Button } from '@mui/material';
import { type ReactElement, useState } from 'react';
import type { Contribution, ScopeActionProps } from '#renderer/shell/contract.ts';
import { counted } from '#shared/catalog/count.ts';
import { useOrdersShown } from './actions.ts';
import { NewOrderDialog } from './NewOrderDialog.tsx';
import { OrderList } from './OrderList.tsx';
import { OrderScreen } from './OrderScreen.tsx';
import { OrderSettings } from './OrderSettings.tsx';
import { OrdersScreen } from './OrdersScreen.tsx';

/** For titles that were selected one by one: all the hits of a search are too easily thousands. */
function OrderTitles({ scope, kind, count }: ScopeActionProps): ReactElement | null {
  const [open, setOpen] = useState(false);
  if (!useOrdersShown() || kind !== 'bib' || !('ids' in scope)) return null;
  return (
    <>
      <Button startIcon={<OrdersIcon />} onClick={() => setOpen(true)}>
        Order
      </Button>
      {open && <NewOrderDialog titles={{ scope, name: counted(count, 'title') }} onClose={() => setOpen(false)} />}
    </>
  );
}

export const contribution: Contribution = {
  screens: [
    {
      id: 'orders',
      Component: OrdersScreen,
      navigation: { label: 'Orders', Icon: OrdersIcon, order: 55, useVisible: useOrdersShown },
    },
    { id: 'order', Component: OrderScreen },
  ],
  recordScreens: [{ screen: 'order', edits: ({ kind }) => kind === 'order' }],
  recordSections: [{ order: 20, Component: OrderList }],
  scopeActions: [{ order: 50, Component: OrderTitles }],
  settingsPanels: [{ id: 'orders', label: 'Orders and licences', order: 45, Component: OrderSettings }],
};
