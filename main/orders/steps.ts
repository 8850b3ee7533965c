import type { ChangeSet } from '#main/catalog/change-set.ts';
import { columnLetters } from '#main/exchange/sheet/table.ts';
import { Failure } from '#shared/api/failure.ts';
import { counted } from '#shared/catalog/count.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { today } from '#shared/catalog/today.ts';
import { amountOf, minorUnits } from '#shared/orders/money.ts';
import { type Order, type OrderValues, settledValues } from '#shared/orders/order.ts';
import { currencySetting } from '#shared/orders/settings.ts';
import * as flow from '#shared/orders/workflow.ts';

/** Makes an order's next state, or answers with why it stays as it is, as the end of a sentence. */
export type Move = (order: Order, entry: StoredEntry) => Order | string;

/** The lines for one vendor in one currency share a purchase order. Its number is never given twice, even after an undo. */
export function placing(change: ChangeSet): Move {
  const numbers = new Map<string, string>();
  return (order) => {
    const key = `${order.values.vendor?.toUpperCase()} ${order.values.currency}`;
    const next = `PO-${change.id}${numbers.size > 0 ? columnLetters(numbers.size) : ''}`;
    const purchaseOrder = order.values.purchaseOrder ?? numbers.get(key) ?? next;
    if (!order.values.purchaseOrder) numbers.set(key, purchaseOrder);
    const placed = { ...order, orderedOn: today(), values: { ...order.values, purchaseOrder } };
    return flow.withStatus(placed, 'ordered', today());
  };
}

export const MOVES = {
  approve: () => (order) => flow.withStatus(order, 'approved', today()),
  hold: () => (order) => flow.withStatus(order, 'held', today()),
  cancel: () => (order) => flow.withStatus(order, 'cancelled', today()),
  reopen: () => (order) => flow.withStatus(order, order.orderedOn ? flow.progressOf(order) : 'requisition', today()),
  place: placing,
} satisfies Record<string, (change: ChangeSet) => Move>;

export function changing({ catalog }: ChangeSet, given: OrderValues): Move {
  return (order) => {
    const values = settledValues({ ...order.values, ...given }, catalog.setting(currencySetting));
    const changed = { ...order, values };
    const received = flow.copiesIn(order.receipts);
    if (order.payments.length > 0 && values.currency !== order.values.currency)
      return `it has a payment in ${order.values.currency}, so its currency cannot change`;
    if (!flow.isContinuing(changed) && flow.copiesOrdered(changed) < received)
      return `it has ${counted(received, 'copy', 'copies')} received, so it cannot be for fewer`;
    return flow.withProgress(changed, today());
  };
}

export function paying(payments: { id: number; amount?: string }[], invoice: string): Move {
  const amounts = new Map(payments.map(({ id, amount }) => [id, amount?.trim()]));
  return (order, { id }) => {
    const { currency = '', price } = order.values;
    const given = amounts.get(id);
    if (!given && !price) return 'it has no price, and no amount was given';
    const units = minorUnits(given || flow.amountPayable(order), currency);
    if (units === undefined)
      throw new Failure('usage', `For order ${order.number}, “${given}” is not an amount in ${currency}.`);
    const payment = { date: today(), copies: flow.copiesPayable(order), amount: amountOf(units, currency), invoice };
    return flow.withProgress({ ...order, payments: [...order.payments, payment] }, today());
  };
}
