import type { Catalog } from '#main/catalog/catalog.ts';
import type { ValueFunction } from '#main/search/extension.ts';
import { type RowReader, rowReader } from '#main/search/row-values.ts';
import { rowsOf } from '#main/search/tables.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { extractIsbn, extractIssn } from '#shared/marc/identifiers.ts';
import { recordValues } from '#shared/marc/record.ts';
import { formatMoney } from '#shared/orders/money.ts';
import { ORDER_TYPES, type Order, orderOf, STATUSES } from '#shared/orders/order.ts';
import { copiesIn, copiesOrdered, isContinuing } from '#shared/orders/workflow.ts';
import type { FieldUse } from '#shared/search/field-table.ts';

// A dozen rows read each order, so the last one is remembered.
let last: { entry: StoredEntry; order: Order; title: StoredEntry | undefined } | undefined;

function factsOf(catalog: Catalog, entry: StoredEntry): NonNullable<typeof last> {
  if (last?.entry !== entry) {
    last = { entry, order: orderOf(entry.record), title: entry.parentId ? catalog.find(entry.parentId) : undefined };
  }
  return last;
}

/** Reads a title by the rows of its own field table, whichever schema it has. */
export function titleReader(catalog: Catalog, use: FieldUse, name: string): (title: StoredEntry) => string[] {
  const readers = new Map<string, RowReader[]>();
  return (title) => {
    const rows = (): RowReader[] =>
      rowsOf(catalog, title).flatMap((row) => (row.use === use && row.name === name ? rowReader(catalog, row) : []));
    if (!readers.has(title.schema)) readers.set(title.schema, rows());
    return (readers.get(title.schema) ?? []).flatMap((read) => read(title).map(({ text }) => text));
  };
}

/** The function `orderedTitle`: what the title has in the row that `argument` names. */
export const orderedTitle: ValueFunction = ({ catalog, row }) => {
  const read = titleReader(catalog, row.use, row.argument ?? row.name);
  return (entry) => {
    const { title } = factsOf(catalog, entry);
    const values = title ? read(title) : [];
    if (row.use === 'sort' || (row.use === 'display' && row.name === 'title')) return values.slice(0, 1);
    if (row.type !== 'code' || !/^is[bs]n$/.test(row.argument ?? '')) return values;
    return values.flatMap((text) => (row.argument === 'isbn' ? extractIsbn(text) : extractIssn(text)) ?? []);
  };
};

/** The function `orderedJournal`: the title of a serial, or the journal or series that a title is part of. */
export const orderedJournal: ValueFunction = ({ catalog }) => {
  const titles = titleReader(catalog, 'search', 'title');
  const series = titleReader(catalog, 'search', 'series');
  return (entry) => {
    const { order, title } = factsOf(catalog, entry);
    if (!title) return [];
    const serial = isContinuing(order) || title.record.leader[7] === 's';
    const hosts = [...recordValues(title.record, '773', 't'), ...recordValues(title.record, '490', 'a')];
    return [...(serial ? titles(title) : []), ...series(title), ...hosts];
  };
};

export const ORDER_FACTS: Record<string, (order: Order) => (string | false | undefined)[]> = {
  status: ({ status }) => [STATUSES[status]],
  type: ({ values }) => [ORDER_TYPES[values.orderType as keyof typeof ORDER_TYPES]],
  stages: ({ orderedOn, receipts, payments }) => [
    'requisition',
    orderedOn && 'purchase-order',
    receipts.length > 0 && 'receiving',
    payments.length > 0 && 'payment-request',
  ],
  price: ({ values: { price, currency = '' } }) => [price && formatMoney({ amount: price, currency })],
  copies: (order) => [`${copiesOrdered(order)} ordered, ${copiesIn(order.receipts)} received`],
  payments: ({ payments, values: { currency = '' } }) =>
    payments.map(({ date, amount, invoice }) => `${date}: ${formatMoney({ amount, currency })} ${invoice}`.trim()),
};

/** The function `order`: one of `ORDER_FACTS`, by its `argument`. */
export const orderFact: ValueFunction =
  ({ catalog, row }) =>
  (entry) =>
    (ORDER_FACTS[row.argument ?? '']?.(factsOf(catalog, entry).order) ?? []).flatMap((text) => text || []);
