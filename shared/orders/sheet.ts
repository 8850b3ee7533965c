import mappings from '#resources/orders/mappings.json' with { type: 'json' };
import type { DataField } from '#shared/marc/record.ts';

/** A spreadsheet's role `order.vendor` is the order's value `vendor`. */
const PREFIX = 'order.';
/** The roles of a copy that are the order's in a row that has one, since the copy does not exist yet. */
const BORROWED: Record<string, string> = { price: 'price', library: 'library', location: 'location', copyNote: 'note' };
const PLACES: Record<string, string | undefined> = mappings.find(({ name }) => name === 'spreadsheet')?.values ?? {};

export function isOrderRole(role: string): boolean {
  return role.startsWith(PREFIX);
}

/** A list of what the library owns may well name a vendor or a quantity. It takes more to make a list of orders. */
export function listsOrders(roles: readonly string[]): boolean {
  const has = (...wanted: string[]): boolean => wanted.some((role) => roles.includes(role));
  const telling = has('order.vendor', 'order.fund', 'order.purchaseOrder', 'order.requestor');
  return telling && roles.filter(isOrderRole).length > 1 && !has('barcode', 'callNumber', 'acquired');
}

/** The field that carries a row's order to the import, and the cells that are left for the title and its copies. */
export function takeOrderCells<Cell extends { role: string; text: string }>(
  cells: Cell[],
): { field?: DataField; rest: Cell[] } {
  if (!cells.some(({ role }) => isOrderRole(role))) return { rest: cells };
  const owned = cells.some(({ role }) => role === 'barcode');
  const field: DataField = { tag: '969', ind1: ' ', ind2: ' ', subfields: [] };
  const rest = cells.filter(({ role, text }) => {
    const code = PLACES[isOrderRole(role) ? role.slice(PREFIX.length) : (BORROWED[role] ?? '')]?.at(-1);
    if (code) field.subfields.push({ code, value: text.replaceAll('\n', ' ') });
    return !code || (owned && !isOrderRole(role));
  });
  return { field, rest };
}
