import type { ChangeSet } from '#main/catalog/change-set.ts';
import type { Constraint } from '#main/catalog/derivation.ts';
import { lastNumber } from '#main/catalog/save.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { today } from '#shared/catalog/today.ts';
import { minorUnits } from '#shared/orders/money.ts';
import { type Order, orderEntry, orderOf, valueFaults } from '#shared/orders/order.ts';

/** Stores an order under its title, with its number, its date and who made it. */
export function addOrder(change: ChangeSet, titleId: number, order: Order): StoredEntry {
  const { catalog } = change;
  const initiator = catalog.sql<string>('SELECT operator FROM change WHERE id = ?').pluck().get(change.id);
  const stamps = { number: String(lastNumber(catalog) + 1), initiator, createdOn: today(), statusChangedOn: today() };
  return change.add(orderEntry({ ...order, ...stamps }, titleId));
}

/** However an order is written, by a form or by a recipe, it can be added up. */
export const soundOrders: Constraint = (catalog, { kind, parentId, record }) => {
  if (kind !== 'order') return undefined;
  const parentKind = catalog.sql<string>('SELECT kind FROM record WHERE id = ?').pluck();
  if (parentId != null && parentKind.get(parentId) !== 'bib') return 'An order can belong only to a title.';
  const { values, payments } = orderOf(record);
  const unsound = payments.find(({ amount }) => minorUnits(amount, values.currency ?? '') === undefined);
  return Object.values(valueFaults(values))[0] ?? (unsound && `The payment “${unsound.amount}” is not an amount.`);
};
