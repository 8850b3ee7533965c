import type { Catalog } from '#main/catalog/catalog.ts';
import { Displayer } from '#main/search/display.ts';
import { findIds } from '#main/search/find.ts';
import { Failure } from '#shared/api/failure.ts';
import type { LookUp, OrderedTitle, OrderLine, OrderList, OrderSort } from '#shared/api/orders.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { describeCopy } from '#shared/copies/describe.ts';
import { type Filters, filterFaults, queryOf, type View } from '#shared/orders/filters.ts';
import { amountOf } from '#shared/orders/money.ts';
import { orderOf } from '#shared/orders/order.ts';
import { fundsSetting } from '#shared/orders/settings.ts';
import { fold } from '#shared/search/fold.ts';
import { orderIdsOf } from './ledger.ts';

interface Request {
  view: View;
  filters: Filters;
  offset: number;
  limit: number;
}

const AMONG = 'FROM order_line WHERE id IN (SELECT value FROM json_each(?))';
const fact = (name: string): string => `facts ->> '${name}' COLLATE NOCASE`;
const SORT_KEYS: Record<OrderSort, string[]> = {
  number: ['id'],
  title: ['title_key'],
  vendor: [fact('vendor')],
  status: ['stage'],
  fund: ['fund COLLATE NOCASE'],
  selector: [fact('selector')],
  po: [`length(${fact('purchaseOrder')})`, fact('purchaseOrder')],
  total: ['currency', 'total'],
  date: ['changed'],
};
const LOOKED_UP = 50;

export function storedOrder(catalog: Catalog, id: number): StoredEntry {
  const entry = catalog.get(id);
  if (entry.kind !== 'order') throw new Failure('usage', `Record ${id} is not an order.`);
  return entry;
}

export function orderLines(catalog: Catalog, ids: readonly number[]): OrderLine[] {
  const displayer = new Displayer(catalog);
  return ids.map((id) => {
    const { version, parentId, record } = storedOrder(catalog, id);
    const parent = parentId === null ? undefined : catalog.find(parentId);
    const { title = '', author = '' } = parent ? displayer.hit(parent) : {};
    return { id, version, titleId: parentId, title, author, order: orderOf(record) };
  });
}

function foundIds(catalog: Catalog, { view, filters }: Request): string {
  if (Object.keys(filterFaults(filters)).length > 0) throw new Failure('usage', 'A period ends before it begins.');
  return JSON.stringify(findIds(catalog, { type: 'order', query: queryOf(view, filters), mode: 'all', filters: [] }));
}

export function listOrders(catalog: Catalog, request: Request & { sort: OrderSort; descending: boolean }): OrderList {
  const { sort, descending, offset, limit } = request;
  const found = foundIds(catalog, request);
  const keys = SORT_KEYS[sort].map((key) => `${key} ${descending ? 'DESC' : 'ASC'} NULLS LAST`);
  const ids = catalog
    .sql<number>(`SELECT id ${AMONG} ORDER BY ${keys.join(', ')}, id`)
    .pluck()
    .all(found);
  const totals = catalog
    .sql<[string, bigint]>(`SELECT currency, sum(total) ${AMONG} AND total > 0 GROUP BY currency ORDER BY currency`)
    .raw()
    .safeIntegers()
    .all(found)
    .map(([currency, units]) => ({ currency, amount: amountOf(units, currency) }));
  return { ids, totals, lines: orderLines(catalog, ids.slice(offset, offset + limit)) };
}

export function orderedTitles(catalog: Catalog, request: Request): { total: number; titles: OrderedTitle[] } {
  const all = catalog
    .sql<[number, number]>(`SELECT title_id, count(*) ${AMONG} AND title_id GROUP BY title_id ORDER BY title_key`)
    .raw()
    .all(foundIds(catalog, request));
  const displayer = new Displayer(catalog);
  const titles = all.slice(request.offset, request.offset + request.limit).map(([id, orders]) => {
    const { title, author } = displayer.hit(catalog.get(id));
    return { id, title, author, orders };
  });
  return { total: all.length, titles };
}

export function ordersOf(catalog: Catalog, id: number): OrderLine[] {
  const { kind, attributes } = catalog.get(id);
  if (kind === 'bib') return orderLines(catalog, orderIdsOf(catalog, id));
  const order = attributes.orderId === undefined ? undefined : catalog.find(attributes.orderId);
  return order?.kind === 'order' ? orderLines(catalog, [order.id]) : [];
}

/** The copies of an order's title that were received on it. */
export function itemsOf(catalog: Catalog, { id, titleId }: OrderLine): { id: number; name: string }[] {
  return catalog
    .sql<number>(`SELECT id FROM copy WHERE title_id = ? AND ? = (SELECT v.attributes ->> 'orderId'
                  FROM record r JOIN version v ON v.id = r.version_id WHERE r.id = copy.id) ORDER BY id`)
    .pluck()
    .all(titleId, id)
    .map((item) => ({ id: item, name: describeCopy(catalog.get(item)) }));
}

export function lookUp(catalog: Catalog, field: LookUp, text: string): string[] {
  const used = catalog
    .sql<string>(`SELECT facts ->> ? AS text FROM order_line WHERE text NOTNULL GROUP BY 1 ORDER BY count(*) DESC, 1`)
    .pluck()
    .all(field);
  const listed = field === 'fund' ? catalog.setting(fundsSetting).map(({ code }) => code) : [];
  const wanted = fold(text.trim());
  return [...new Set([...used, ...listed])].filter((value) => fold(value).includes(wanted)).slice(0, LOOKED_UP);
}
