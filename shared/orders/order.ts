import { z } from 'zod';
import type { Entry } from '#shared/catalog/entry.ts';
import { type DataField, type Field, isDataField, type MarcRecord, subfieldValues } from '#shared/marc/record.ts';
import { amountOf, isCurrency, minorUnits } from './money.ts';

export const STATUSES = {
  requisition: 'Requisition',
  held: 'On hold',
  approved: 'Approved',
  ordered: 'On order',
  partial: 'Partly received',
  received: 'Received',
  invoiced: 'Payment requested',
  cancelled: 'Cancelled',
} as const;
export type Status = keyof typeof STATUSES;

export const ORDER_TYPES = { monograph: 'Monograph', serial: 'Serial', standing: 'Standing order' } as const;

/** What a person fills in, with its labels. */
export const ORDER_FIELDS = {
  orderType: 'Order type',
  vendor: 'Vendor',
  vendorReference: 'Vendor’s reference',
  purchaseOrder: 'Purchase order number',
  copies: 'Copies',
  price: 'Price of a copy',
  currency: 'Currency',
  fund: 'Fund (account number)',
  chart: 'Chart code',
  organization: 'Organization code',
  objectCode: 'Object code',
  selector: 'Selector',
  requestor: 'Requestor',
  library: 'Library',
  location: 'Location',
  itemType: 'Item type',
  note: 'Note',
  vendorNote: 'Note to the vendor',
} as const;
export type OrderField = keyof typeof ORDER_FIELDS;
export type OrderValues = Partial<Record<OrderField, string>>;

const FIELD_NAMES = Object.keys(ORDER_FIELDS) as [OrderField, ...OrderField[]];
export const orderValuesInput = z.partialRecord(z.enum(FIELD_NAMES), z.string().max(9000));
export const MOST_COPIES = 999;

/** What the workflow fills in. Dates are `yyyy-mm-dd`. */
const STAMPS = ['initiator', 'createdOn', 'statusChangedOn', 'orderedOn'] as const;

export interface Receipt {
  date: string;
  copies: number;
}

export interface Payment extends Receipt {
  amount: string;
  invoice: string;
}

/** One order line. It is stored with a control field for each value, and a data field for each receipt and payment. */
export interface Order extends Partial<Record<(typeof STAMPS)[number], string>> {
  /** The document number, which is the record's 001. It is empty until the order is stored. */
  number: string;
  status: Status;
  values: OrderValues;
  receipts: Receipt[];
  payments: Payment[];
  /** The vendor's fields that the order was made from, as they came. */
  source: DataField[];
}

declare module '#shared/catalog/entry.ts' {
  interface Attributes {
    /** On an item: the order that it was received on. */
    orderId?: number;
  }
}

export function newOrder(values: OrderValues): Order {
  return { number: '', status: 'requisition', values, receipts: [], payments: [], source: [] };
}

export function orderOf({ fields }: MarcRecord): Order {
  const order = newOrder({});
  for (const field of fields) {
    const { tag } = field;
    if (isDataField(field)) {
      const part = (code: string): string => subfieldValues(field, code)[0] ?? '';
      const event = { date: part('d'), copies: /^\d{1,6}$/.test(part('c')) ? Number(part('c')) : 0 };
      if (tag === 'receipt') order.receipts.push(event);
      else if (tag === 'payment') order.payments.push({ ...event, amount: part('a'), invoice: part('n') });
      else order.source.push(field);
    } else if (tag === '001') order.number = field.value;
    else if (tag === 'status' && Object.hasOwn(STATUSES, field.value)) order.status = field.value as Status;
    else if (Object.hasOwn(ORDER_FIELDS, tag)) order.values[tag as OrderField] = field.value;
    else for (const stamp of STAMPS) if (stamp === tag) order[stamp] = field.value;
  }
  return order;
}

function eventField(tag: string, parts: Record<string, string | number>): DataField {
  const subfields = Object.entries(parts).flatMap(([code, value]) => (value === '' ? [] : { code, value: `${value}` }));
  return { tag, ind1: ' ', ind2: ' ', subfields };
}

/** Blank values are left out. `name` is what the history and tabs call the order. */
export function orderRecord(order: Order): MarcRecord {
  const values: (readonly [string, string | undefined])[] = [
    ['001', order.number],
    ['name', `Order ${order.number}`],
    ['status', order.status],
    ...FIELD_NAMES.map((name) => [name, order.values[name]] as const),
    ...STAMPS.map((name) => [name, order[name]] as const),
  ];
  const fields: Field[] = [
    ...values.flatMap(([tag, value]) => (value?.trim() ? { tag, value: value.trim() } : [])),
    ...order.receipts.map(({ date, copies }) => eventField('receipt', { d: date, c: copies })),
    ...order.payments.map(({ date, copies, amount, invoice }) =>
      eventField('payment', { d: date, c: copies, a: amount, n: invoice }),
    ),
    ...order.source,
  ];
  return { leader: '', fields };
}

export function orderEntry(order: Order, parentId: number | null = null): Entry {
  return { kind: 'order', schema: 'marcdesk', parentId, record: orderRecord(order) };
}

/** What is wrong with each value that cannot be stored. */
export function valueFaults({ copies, price, currency, orderType }: OrderValues): OrderValues {
  const faults: OrderValues = {};
  if (copies && !(/^\d+$/.test(copies) && +copies >= 1 && +copies <= MOST_COPIES))
    faults.copies = `The copies must be a whole number from 1 to ${MOST_COPIES}, not “${copies}”.`;
  if ((currency || price) && !isCurrency(currency ?? ''))
    faults.currency = 'The currency must be a three-letter code, such as USD or EUR.';
  else if (price && minorUnits(price, currency ?? '') === undefined)
    faults.price = `“${price}” is not an amount in ${currency}, such as ${amountOf(2450n, currency ?? '')}.`;
  if (orderType && !Object.hasOwn(ORDER_TYPES, orderType))
    faults.orderType = `The order type must be one of: ${Object.keys(ORDER_TYPES).join(', ')}.`;
  return faults;
}

/** Values as they are stored: trimmed, with the defaults filled in and the price in its plain form. */
export function settledValues(given: OrderValues, usualCurrency: string): OrderValues {
  const filled = Object.entries(given).flatMap(([name, value]) => (value?.trim() ? [[name, value.trim()]] : []));
  const values: OrderValues = { orderType: 'monograph', copies: '1', ...Object.fromEntries(filled) };
  const currency = (values.currency ?? usualCurrency).toUpperCase();
  const units = minorUnits(values.price ?? '', currency);
  return { ...values, currency, ...(units !== undefined && { price: amountOf(units, currency) }) };
}

/** "Order 12 · On order". */
export function describeOrder({ number, status }: Order): string {
  return `Order ${number} · ${STATUSES[status]}`;
}
