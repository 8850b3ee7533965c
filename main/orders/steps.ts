import type { ChangeSet } from '#main/catalog/change-set.ts';
import { addItems } from '#main/copies/add.ts';
import { freeBarcodes } from '#main/copies/barcodes.ts';
import { columnLetters } from '#main/exchange/sheet/table.ts';
import { Failure } from '#shared/api/failure.ts';
import type { Delivery } from '#shared/api/orders.ts';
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

interface Receiving {
  deliveries: Delivery[];
  makeItems: boolean;
  makeBarcodes: boolean;
}

/** A barcode that is in use fails the whole change, so that nothing is half received. */
export function receiving(
  change: ChangeSet,
  { deliveries, makeItems, makeBarcodes }: Receiving,
  items: number[],
): Move {
  const { catalog } = change;
  const byOrder = new Map(deliveries.map((delivery) => [delivery.id, delivery]));
  const scanned = deliveries.flatMap(({ barcodes }) => barcodes);
  return (order, { id, parentId }) => {
    const due = flow.copiesDue(order);
    const { copies = due, barcodes = [], enumeration } = byOrder.get(id) ?? {};
    if (copies > due && !flow.isContinuing(order)) return `it has only ${counted(due, 'copy', 'copies')} still to come`;
    if (barcodes.length > copies) return `it has ${barcodes.length} barcodes for ${counted(copies, 'copy', 'copies')}`;
    if (makeItems) {
      if (parentId === null) return 'it has no title';
      const all = [...barcodes, ...(makeBarcodes ? freeBarcodes(catalog, copies - barcodes.length, scanned) : [])];
      const { library, location, itemType, vendor, price, currency, orderType } = order.values;
      // An item's price has no currency of its own, and that of a subscription is not the price of an issue.
      const cost = price && (currency === catalog.setting(currencySetting) ? price : `${price} ${currency}`);
      const values = { library, location, itemType, vendor, enumeration, acquired: today() };
      const made = Array.from({ length: copies }, (_, at) => ({
        values: { ...values, barcode: all[at], price: orderType === 'serial' ? undefined : cost },
      }));
      items.push(...addItems(change, parentId, made, { orderId: id }).map((item) => item.id));
    }
    return flow.withProgress({ ...order, receipts: [...order.receipts, { date: today(), copies }] }, today());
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
