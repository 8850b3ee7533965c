import { z } from 'zod';
import { idInput } from '#shared/catalog/entry.ts';
import { scopeInput } from '#shared/catalog/scope.ts';
import { filtersInput, viewInput } from '#shared/orders/filters.ts';
import type { Money } from '#shared/orders/money.ts';
import { MOST_COPIES, type Order, orderValuesInput } from '#shared/orders/order.ts';
import { fileInput } from './file.ts';
import { method } from './method.ts';

export interface OrderLine {
  id: number;
  version: number;
  titleId: number | null;
  title: string;
  author: string;
  order: Order;
}

const ORDER_SORTS = ['number', 'title', 'vendor', 'status', 'fund', 'selector', 'po', 'total', 'date'] as const;
export type OrderSort = (typeof ORDER_SORTS)[number];

export interface OrderList {
  /** Of every order that was found, in order. */
  ids: number[];
  lines: OrderLine[];
  /** What the orders come to, in each currency apart. Cancelled ones are left out. */
  totals: Money[];
}

export interface OrderedTitle {
  id: number;
  title: string;
  author: string;
  orders: number;
}

/** One fund in one currency. `requested` is in the holding queue, and not yet taken from what remains. */
export interface FundBalance {
  code: string;
  name: string;
  currency: string;
  orders: number;
  /** Null where nothing is allocated in this currency. */
  allocated: string | null;
  requested: string;
  ordered: string;
  paid: string;
  remaining: string | null;
}

export interface Acted {
  change: number | null;
  /** The orders that were changed. */
  ids: number[];
  /** A sentence for each that was left as it is. */
  refusals: string[];
  /** The items that were made. */
  items: number[];
  /** The items that were in the catalog already, and were received in place of new ones. */
  entered: number[];
}

export const LOOK_UPS = [
  'vendor',
  'purchaseOrder',
  'currency',
  'fund',
  'chart',
  'organization',
  'objectCode',
  'selector',
  'requestor',
  'initiator',
] as const;
export type LookUp = (typeof LOOK_UPS)[number];

const ids = z.array(idInput).min(1);
const found = z.object({ view: viewInput.default('search'), filters: filtersInput.default({}) });
const page = { offset: z.number().int().min(0).default(0), limit: z.number().int().min(0).max(1000).default(100) };

const deliveryInput = z.object({
  id: idInput,
  /** All that are due, unless given. */
  copies: z.number().int().min(1).max(MOST_COPIES).optional(),
  barcodes: z.array(z.string().trim().min(1)).default([]),
  /** The volume or issue that came. */
  enumeration: z.string().optional(),
});
export type Delivery = z.output<typeof deliveryInput>;

export const ordersApi = {
  list: method(
    'orders.list',
    'read',
    found.extend({ sort: z.enum(ORDER_SORTS).default('number'), descending: z.boolean().default(false), ...page }),
  ).returns<OrderList>(),
  /** The titles of the orders that were found. */
  titles: method('orders.titles', 'read', found.extend(page)).returns<{ total: number; titles: OrderedTitle[] }>(),
  get: method('orders.get', 'read', z.object({ id: idInput })).returns<
    OrderLine & { items: { id: number; name: string }[] }
  >(),
  lines: method('orders.lines', 'read', z.object({ ids: ids.max(1000) })).returns<OrderLine[]>(),
  /** How many of the copies that are due seem to be in the catalog already. */
  entered: method('orders.entered', 'read', z.object({ ids })).returns<number>(),
  /** The orders of a title, or the one that an item came on. */
  of: method('orders.of', 'read', z.object({ id: idInput })).returns<OrderLine[]>(),
  /** The values that orders have in a field, the most used first. */
  lookUp: method('orders.lookUp', 'read', z.object({ field: z.enum(LOOK_UPS), text: z.string().default('') })).returns<
    string[]
  >(),
  funds: method('orders.funds', 'read', z.object({})).returns<FundBalance[]>(),

  /** Makes a requisition for each title. */
  add: method('orders.add', 'write', z.object({ scope: scopeInput, values: orderValuesInput })).returns<Acted>(),
  /** Sets the values that are given, and clears those that are empty. `version` is the one that an edit began from. */
  change: method(
    'orders.change',
    'write',
    z.object({ ids, values: orderValuesInput, version: idInput.optional() }),
  ).returns<Acted>(),
  step: method(
    'orders.step',
    'write',
    z.object({ ids, step: z.enum(['approve', 'hold', 'place', 'cancel', 'reopen']) }),
  ).returns<Acted>(),
  receive: method(
    'orders.receive',
    'write',
    z.object({
      deliveries: z.array(deliveryInput).min(1),
      makeItems: z.boolean().default(true),
      /** Gives the next free barcodes to the copies that have none. */
      makeBarcodes: z.boolean().default(false),
      /** Takes the copies that entered the catalog with the order or since for the ones that came. */
      useEntered: z.boolean().default(true),
    }),
  ).returns<Acted>(),
  /** Each payment is the price of the copies not yet paid for, unless it has an amount. */
  pay: method(
    'orders.pay',
    'write',
    z.object({
      payments: z.array(z.object({ id: idInput, amount: z.string().optional() })).min(1),
      invoice: z.string().trim().max(200).default(''),
    }),
  ).returns<Acted>(),
  /** Writes orders with their titles, for a vendor or the finance office. */
  saveSheet: method(
    'orders.saveSheet',
    'task',
    z.object({ ids, output: fileInput, format: z.enum(['xlsx', 'csv']) }),
  ).returns<{ written: number }>(),
};
