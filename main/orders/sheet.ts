import type { Catalog } from '#main/catalog/catalog.ts';
import type { Entry } from '#shared/catalog/entry.ts';
import { titleOf } from '#shared/catalog/title.ts';
import { mainAuthor } from '#shared/copies/describe.ts';
import { extractIsbn } from '#shared/marc/identifiers.ts';
import { amountOf } from '#shared/orders/money.ts';
import { orderOf, STATUSES } from '#shared/orders/order.ts';
import { commitments, copiesIn, copiesOrdered, costOf } from '#shared/orders/workflow.ts';
import { titleReader } from './search-values.ts';

/** An order as a spreadsheet shows it, with its title and its sums. Any other entry comes back as it is. */
export function orderInSheet(catalog: Catalog, entry: Entry): Entry {
  if (entry.kind !== 'order') return entry;
  const order = orderOf(entry.record);
  const { currency = '', price } = order.values;
  const title = entry.parentId == null ? undefined : catalog.find(entry.parentId);
  const first = (name: string): string | undefined => title && titleReader(catalog, 'search', name)(title)[0];
  const added = {
    title: title && titleOf(title),
    author: title && mainAuthor(title),
    isbn: extractIsbn(first('isbn') ?? ''),
    issn: first('issn'),
    statusName: STATUSES[order.status],
    total: price && amountOf(costOf(order, copiesOrdered(order)), currency),
    received: String(copiesIn(order.receipts)),
    paid: amountOf(commitments(order).paid, currency),
  };
  const fields = Object.entries(added).flatMap(([tag, value]) => (value ? { tag, value } : []));
  return { ...entry, record: { leader: '', fields: [...entry.record.fields, ...fields] } };
}
