import table from '#resources/orders/mappings.json' with { type: 'json' };
import type { Warn } from '#shared/exchange/charsets/table.ts';
import { calendarDate } from '#shared/exchange/sheet/dates.ts';
import { type DataField, isDataField, type MarcRecord } from '#shared/marc/record.ts';
import { parseSpec, specSubfieldValues } from '#shared/marc/spec.ts';
import { currencyIn, readMoney } from './money.ts';
import {
  newOrder,
  ORDER_FIELDS,
  type Order,
  type OrderValues,
  type Status,
  settledValues,
  valueFaults,
} from './order.ts';
import { amountPayable, copiesOrdered, progressOf } from './workflow.ts';

/** Where a vendor's file has each value of an order. The first tag begins an order, and the others follow it. */
export interface OrderMapping {
  name: string;
  label: string;
  tags: string[];
  monthFirst?: boolean;
  values: Record<string, string | undefined>;
  orderTypes: Record<string, string | undefined>;
  statuses: Record<string, string | undefined>;
}

export const ORDER_MAPPINGS: readonly OrderMapping[] = table;

interface Defaults {
  currency: string;
  today: string;
}

/** The orders in a record, and the record without their fields. */
export function takeOrders(
  record: MarcRecord,
  mapping: OrderMapping,
  defaults: Defaults,
  warn: Warn,
): { record: MarcRecord; orders: Order[] } {
  const groups: DataField[][] = [];
  const fields = record.fields.filter((field) => {
    if (!isDataField(field) || !mapping.tags.includes(field.tag)) return true;
    if (field.tag === mapping.tags[0]) groups.push([]);
    return groups.at(-1)?.push(field) === undefined;
  });
  // A file sorted by tag has all its 960s and then all its 961s, which pair off in turn.
  const last = groups.at(-1) ?? [];
  const sorted = last.length === groups.length + 1 && groups.slice(0, -1).every((group) => group.length === 1);
  if (sorted) for (const [at, field] of last.splice(1).entries()) groups[at]?.push(field);
  return { record: { ...record, fields }, orders: groups.map((group) => readOrder(group, mapping, defaults, warn)) };
}

function readOrder(source: DataField[], mapping: OrderMapping, defaults: Defaults, warn: Warn): Order {
  const all = (name: string): string[] => {
    const spec = mapping.values[name];
    const texts = spec ? specSubfieldValues(parseSpec(spec), { leader: '', fields: source }) : [];
    return texts.map((text) => text.trim()).filter((text) => text !== '' && text !== '-');
  };
  const coded = (codes: Record<string, string | undefined>, name: string): string | undefined =>
    Object.entries(codes).find(([code]) => code === all(name)[0]?.toLowerCase())?.[1];
  const day = (name: string): string | undefined => {
    const [text] = all(name);
    if (!text || !/\d/.test(text)) return undefined;
    const date = calendarDate(text, mapping.monthFirst ? 'month-first' : undefined, () => {});
    if (/^\d{4}-\d\d-\d\d$/.test(date)) return date;
    warn(`The order’s date “${text}” cannot be read, or its day told from its month, so today’s was used.`);
    return defaults.today;
  };
  const given: OrderValues = Object.fromEntries(
    Object.keys(ORDER_FIELDS).map((name) => [name, /note$/i.test(name) ? all(name).join('; ') : all(name)[0]]),
  );
  const price = priceOf(given.price, all('currency'), defaults.currency, warn);
  const orderType = coded(mapping.orderTypes, 'orderType');
  const copies = given.copies?.replace(/[.,]0{1,2}$/, '');
  const values = settledValues({ ...given, ...price, copies, orderType }, defaults.currency);
  const fault = valueFaults(values).copies;
  if (fault) {
    warn(`${fault} The order was made for one copy.`);
    values.copies = '1';
  }

  const [orderedOn, receivedOn] = [day('orderedOn'), day('receivedOn')];
  const placed = values.purchaseOrder || orderedOn || receivedOn;
  const status = (coded(mapping.statuses, 'status') ?? (placed ? 'ordered' : 'requisition')) as Status;
  const order: Order = { ...newOrder(values), status, source, orderedOn };
  if (status !== 'ordered' && status !== 'invoiced') return order;
  order.orderedOn ??= defaults.today;
  const event = { date: receivedOn ?? defaults.today, copies: copiesOrdered(order) };
  if (receivedOn || status === 'invoiced') order.receipts.push(event);
  if (status === 'invoiced') order.payments.push({ ...event, amount: amountPayable(order), invoice: '' });
  return { ...order, status: progressOf(order) };
}

/** Sierra's foreign currency is a code alone, or a code with the price in that currency: `eur33.00`. */
function priceOf(text: string | undefined, named: string[], usual: string, warn: Warn): OrderValues {
  const foreign = named.map((each) => currencyIn(each, usual) && readMoney(each, usual)).find(Boolean);
  if (foreign) return { price: foreign.amount, currency: foreign.currency };
  const currency = named.map((each) => currencyIn(each, usual)).find(Boolean);
  if (named.length > 0 && !currency) {
    warn(`The order’s currency “${named[0]}” is not known, so the order was made with no price.`);
    return { price: undefined, currency: usual };
  }
  const money = text === undefined ? undefined : readMoney(text, currency ?? usual);
  if (text && !money) warn(`The order’s price “${text}” is not an amount, so the order was made with no price.`);
  return { price: money?.amount, currency: money?.currency ?? currency ?? usual };
}
