import type { Catalog } from '#main/catalog/catalog.ts';
import type { ChangeSet } from '#main/catalog/change-set.ts';
import { addItems } from '#main/copies/add.ts';
import { freeBarcodes } from '#main/copies/barcodes.ts';
import type { Acted, Delivery } from '#shared/api/orders.ts';
import { counted } from '#shared/catalog/count.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { today } from '#shared/catalog/today.ts';
import { type CopyValues, copyOf, copyRecord } from '#shared/copies/copy.ts';
import { type Order, orderOf } from '#shared/orders/order.ts';
import { currencySetting } from '#shared/orders/settings.ts';
import * as flow from '#shared/orders/workflow.ts';
import { orderIdsOf } from './ledger.ts';
import type { Move } from './steps.ts';

interface Receiving {
  deliveries: Delivery[];
  makeItems: boolean;
  makeBarcodes: boolean;
  useEntered: boolean;
}

const ENTERED = `SELECT c.id FROM copy c JOIN record r ON r.id = c.id
                 WHERE c.title_id = ? AND c.kind = 'item' AND r.created_change >= ? ORDER BY c.id`;
const CREATED = 'SELECT created_change FROM record WHERE id = ?';

/** The copies that entered the catalog with an order or after it, as from the vendor's file, and belong to no order. */
export function enteredCopies(catalog: Catalog, { id, parentId, record }: StoredEntry): StoredEntry[] {
  if (parentId === null || flow.isContinuing(orderOf(record))) return [];
  const created = (record: number): number => catalog.sql<number>(CREATED).pluck().get(record) ?? 0;
  const items = catalog
    .sql<number>(ENTERED)
    .pluck()
    .all(parentId, created(id))
    .map((item) => catalog.get(item));
  const free = items.filter(({ attributes }) => attributes.orderId === undefined);
  // An order that was imported as received accounts for as many of the copies that came with it.
  const accounted = orderIdsOf(catalog, parentId)
    .filter((other) => created(other) === created(id))
    .reduce((sum, other) => {
      const linked = items.filter(({ attributes }) => attributes.orderId === other).length;
      return sum + Math.max(0, flow.copiesIn(orderOf(catalog.get(other).record).receipts) - linked);
    }, 0);
  return free.slice(accounted);
}

function valuesFromOrder(catalog: Catalog, order: Order, enumeration: string | undefined): CopyValues {
  const { library, location, itemType, vendor, price, currency, orderType } = order.values;
  // An item's price has no currency of its own, and that of a subscription is not the price of an issue.
  const cost = price && (currency === catalog.setting(currencySetting) ? price : `${price} ${currency}`);
  const values = { library, location, itemType, vendor, enumeration, acquired: today() };
  return { ...values, price: orderType === 'serial' ? undefined : cost };
}

/** For each copy of a delivery, its scanned barcode and the item that it already is, where it has them. */
function pairUp(
  entered: StoredEntry[],
  barcodes: string[],
  copies: number,
): { barcode?: string; item?: StoredEntry }[] {
  const left = [...entered];
  const take = (fits: (barcode: string | undefined) => boolean): StoredEntry | undefined => {
    const at = left.findIndex((item) => fits(copyOf(item).values.barcode?.toLowerCase()));
    return at < 0 ? undefined : left.splice(at, 1)[0];
  };
  // A scanned barcode that is not the entered copy's own is on another book.
  const scanned = barcodes.map((barcode) => ({
    barcode,
    item: take((own) => own === barcode.toLowerCase()) ?? take((own) => !own),
  }));
  return [...scanned, ...Array.from({ length: copies - barcodes.length }, () => ({ item: left.shift() }))];
}

/** A barcode that is in use fails the whole change, so that nothing is half received. */
export function receiving(change: ChangeSet, input: Receiving, acted: Pick<Acted, 'items' | 'entered'>): Move {
  const { catalog } = change;
  const byOrder = new Map(input.deliveries.map((delivery) => [delivery.id, delivery]));
  const scanned = input.deliveries.flatMap(({ barcodes }) => barcodes);
  return (order, entry) => {
    const { id: orderId, parentId } = entry;
    const due = flow.copiesDue(order);
    const { copies = due, barcodes = [], enumeration } = byOrder.get(orderId) ?? {};
    if (copies > due && !flow.isContinuing(order)) return `it has only ${counted(due, 'copy', 'copies')} still to come`;
    if (barcodes.length > copies) return `it has ${barcodes.length} barcodes for ${counted(copies, 'copy', 'copies')}`;
    if (input.makeItems) {
      if (parentId === null) return 'it has no title';
      const pairs = pairUp(input.useEntered ? enteredCopies(catalog, entry) : [], barcodes, copies);
      const lacking = pairs.filter(({ barcode, item }) => !barcode && !(item && copyOf(item).values.barcode));
      const free = input.makeBarcodes ? freeBarcodes(catalog, lacking.length, scanned) : [];
      for (const [at, pair] of lacking.entries()) pair.barcode = free[at];
      const ordered = valuesFromOrder(catalog, order, enumeration);
      for (const { barcode, item } of pairs) {
        if (item) {
          const copy = copyOf(item);
          const record = copyRecord({ ...copy, values: { ...ordered, barcode, ...copy.values } });
          acted.entered.push(change.update(item.id, { record, attributes: { ...item.attributes, orderId } }).id);
        } else {
          const made = addItems(change, parentId, [{ values: { ...ordered, barcode } }], { orderId });
          acted.items.push(...made.map(({ id }) => id));
        }
      }
    }
    return flow.withProgress({ ...order, receipts: [...order.receipts, { date: today(), copies }] }, today());
  };
}
