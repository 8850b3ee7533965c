import { platform } from '#renderer/platform/platform.ts';
import { call, useCatalogStatus } from '#renderer/shell/api.ts';
import { notify } from '#renderer/shell/notices.ts';
import { useSetting } from '#renderer/shell/settings.ts';
import { openScreen } from '#renderer/shell/tabs.ts';
import { Failure } from '#shared/api/failure.ts';
import { type Acted, ordersApi } from '#shared/api/orders.ts';
import { counted } from '#shared/catalog/count.ts';
import type { Filters, View } from '#shared/orders/filters.ts';
import { showOrdersSetting } from '#shared/orders/settings.ts';

/** Kept in the tab's params. */
export interface OrdersPlace {
  view?: View | 'funds';
  filters?: Partial<Record<View, Filters>>;
}

export function useOrdersShown(): boolean {
  const count = useCatalogStatus()?.counts.order ?? 0;
  return useSetting(showOrdersSetting) || count > 0;
}

export function openOrders(view: View, filters: Filters): void {
  openScreen('orders', { view, filters: { [view]: filters } } satisfies OrdersPlace);
}

/** Says what an action did, and offers to undo it. One that every order refused is a failure. */
export function report(verb: string, { change, ids, refusals, items, entered }: Acted): void {
  const more = refusals.length > 1 ? ` ${counted(refusals.length - 1, 'other was', 'others were')} left too.` : '';
  const left = refusals.length > 0 ? `${refusals[0]}${more}` : '';
  if (ids.length === 0 && left) throw new Failure('refused', left);
  const made = items.length > 0 ? `, and added ${counted(items.length, 'copy', 'copies')}` : '';
  const known =
    entered.length > 0 ? ` ${counted(entered.length, 'copy was', 'copies were')} in the catalog already.` : '';
  const done = ids.length > 0 ? `${verb} ${counted(ids.length, 'order')}${made}.${known}` : 'Nothing needed changing.';
  notify({ message: `${done} ${left}`.trim(), undo: change, severity: left ? 'warning' : 'success' });
}

export async function saveSheet(ids: number[]): Promise<void> {
  const output = await platform.pickOutput('orders.xlsx');
  if (!output) return;
  const format = /\.csv$/i.test(output.name) ? 'csv' : 'xlsx';
  const { written } = await call(ordersApi.saveSheet, { ids, output, format });
  await platform.deliver(output);
  notify({ message: `Wrote ${counted(written, 'order')} to ${output.name}.` });
}
