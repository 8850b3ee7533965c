import { counted } from '#shared/catalog/count.ts';
import { amountOf, formatMoney, minorUnits } from './money.ts';
import { type Order, type Receipt, STATUSES, type Status } from './order.ts';

export const HOLDING: readonly Status[] = ['requisition', 'held', 'approved'];
export const AWAITED: readonly Status[] = ['ordered', 'partial'];

/** Each step, the statuses that it can be taken from, and the words for it. */
export const STEPS = {
  approve: { label: 'Approve', done: 'Approved', from: ['requisition', 'held'] },
  hold: { label: 'Hold', done: 'Held', from: ['requisition', 'approved'] },
  place: { label: 'Place order', done: 'Placed', from: ['requisition', 'approved'] },
  receive: { label: 'Receive…', done: 'Received', from: AWAITED },
  pay: { label: 'Request payment…', done: 'Requested payment for', from: [...AWAITED, 'received', 'cancelled'] },
  cancel: { label: 'Cancel order', done: 'Cancelled', from: [...HOLDING, ...AWAITED] },
  reopen: { label: 'Reopen', done: 'Reopened', from: ['cancelled'] },
} as const satisfies Record<string, { label: string; done: string; from: readonly Status[] }>;
export type Step = keyof typeof STEPS;

/** A serial or standing order has no last copy, so it stays open until it is cancelled. */
export function isContinuing({ values }: Order): boolean {
  return values.orderType === 'serial' || values.orderType === 'standing';
}

export function copiesOrdered({ values }: Order): number {
  return Number(values.copies) || 1;
}

export function copiesIn(events: readonly Receipt[]): number {
  return events.reduce((sum, { copies }) => sum + copies, 0);
}

/** How many copies the next delivery is expected to bring. */
export function copiesDue(order: Order): number {
  return Math.max(0, copiesOrdered(order) - (isContinuing(order) ? 0 : copiesIn(order.receipts)));
}

/** A subscription is paid for ahead, and anything else once it has come. */
export function copiesPayable(order: Order): number {
  if (order.values.orderType === 'serial') return order.status === 'cancelled' ? 0 : copiesOrdered(order);
  return Math.max(0, copiesIn(order.receipts) - copiesIn(order.payments));
}

function unitsOf({ values }: Order, amount: string | undefined): bigint {
  return minorUnits(amount ?? '', values.currency ?? '') ?? 0n;
}

export function costOf(order: Order, copies: number): bigint {
  return unitsOf(order, order.values.price) * BigInt(copies);
}

/** The amount that a payment request is for, unless the invoice says otherwise. */
export function amountPayable(order: Order): string {
  return amountOf(costOf(order, copiesPayable(order)), order.values.currency ?? '');
}

/** What an order means for its fund, in minor units. A payment takes the place of the estimate for its copies. */
export function commitments(order: Order): Record<'requested' | 'ordered' | 'paid', bigint> {
  const paid = order.payments.reduce((sum, { amount }) => sum + unitsOf(order, amount), 0n);
  if (HOLDING.includes(order.status)) return { requested: costOf(order, copiesOrdered(order)), ordered: 0n, paid };
  const received = order.values.orderType === 'serial' ? 0 : copiesIn(order.receipts);
  const owed = order.status === 'cancelled' ? received : Math.max(received, copiesOrdered(order));
  return { requested: 0n, ordered: costOf(order, Math.max(0, owed - copiesIn(order.payments))), paid };
}

/** Why a step cannot be taken, as the end of a sentence. */
export function obstacle(order: Order, step: Step): string | undefined {
  const from: readonly Status[] = STEPS[step].from;
  if (!from.includes(order.status)) return `its status is “${STATUSES[order.status]}”`;
  if (step === 'place' && !order.values.vendor) return 'it has no vendor';
  if (step === 'pay' && copiesPayable(order) === 0) return 'it has no received copy that is not paid for';
  return undefined;
}

/** The status of an order that was placed, by what has come and what was paid. */
export function progressOf(order: Order): Status {
  const received = copiesIn(order.receipts);
  if (received === 0) return 'ordered';
  if (isContinuing(order) || received < copiesOrdered(order)) return 'partial';
  return copiesIn(order.payments) >= received ? 'invoiced' : 'received';
}

export function withStatus(order: Order, status: Status, today: string): Order {
  return status === order.status ? order : { ...order, status, statusChangedOn: today };
}

/** Brings the status of a placed order into line with its copies, receipts and payments. */
export function withProgress(order: Order, today: string): Order {
  const placed = !HOLDING.includes(order.status) && order.status !== 'cancelled';
  return placed ? withStatus(order, progressOf(order), today) : order;
}

/** "3", or "1 of 3" while some are still to come. */
export function describeCopies(order: Order): string {
  const [received, ordered] = [copiesIn(order.receipts), copiesOrdered(order)];
  return received > 0 && received < ordered && !isContinuing(order) ? `${received} of ${ordered}` : String(ordered);
}

/** What has happened to an order, in order. */
export function eventsOf(order: Order): { date: string; text: string }[] {
  const { createdOn, initiator, orderedOn, status, statusChangedOn, values } = order;
  const currency = values.currency ?? '';
  const events = [
    { date: createdOn, text: `Requisition${initiator ? ` by ${initiator}` : ''}` },
    { date: orderedOn, text: `Purchase order ${values.purchaseOrder ?? 'placed'}` },
    ...order.receipts.map(({ date, copies }) => ({ date, text: `Received ${counted(copies, 'copy', 'copies')}` })),
    ...order.payments.map(({ date, amount, invoice }) => ({
      date,
      text: `Payment of ${formatMoney({ amount, currency })} requested${invoice && `, invoice ${invoice}`}`,
    })),
    ...(['held', 'approved', 'cancelled'].includes(status) ? [{ date: statusChangedOn, text: STATUSES[status] }] : []),
  ];
  return events.flatMap(({ date, text }) => (date ? { date, text } : [])).sort((a, b) => a.date.localeCompare(b.date));
}

/** "2 copies · GBP 28.70 each · Harbour Books · ART · On order". */
export function summarizeOrder(order: Order): string {
  const { price, currency = '', vendor, fund } = order.values;
  const each = price && `${formatMoney({ amount: price, currency })} each`;
  const parts = [counted(copiesOrdered(order), 'copy', 'copies'), each, vendor, fund, STATUSES[order.status]];
  return parts.filter(Boolean).join(' · ');
}
