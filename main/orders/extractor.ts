import type { Extractor } from '#main/staging/extractor.ts';
import { Failure } from '#shared/api/failure.ts';
import { isMarcSchema } from '#shared/catalog/entry.ts';
import { today } from '#shared/catalog/today.ts';
import { dataFields, sameRecord } from '#shared/marc/record.ts';
import { ORDER_MAPPINGS, takeOrders } from '#shared/orders/embedded.ts';
import { type Order, orderEntry, orderOf } from '#shared/orders/order.ts';
import { currencySetting } from '#shared/orders/settings.ts';
import { addOrder } from './add.ts';
import { orderIdsOf } from './ledger.ts';

function sameSource(a: Order, b: Order): boolean {
  return sameRecord({ leader: '', fields: a.source }, { leader: '', fields: b.source });
}

export const extractor: Extractor = {
  option: 'orders',
  label: 'Orders',
  description: 'Turn a vendor’s order fields into orders',
  spreadsheetChoice: 'spreadsheet',
  choices: () => ORDER_MAPPINGS.map(({ name, label }) => ({ value: name, label })),
  // 960 is a local field, which other systems use for other things.
  recognize: ({ kind, record }) =>
    kind === 'bib' &&
    dataFields(record, '960').some(({ subfields }) =>
      [...'suv'].every((wanted) => subfields.some(({ code }) => code === wanted)),
    )
      ? 'sierra'
      : undefined,
  begin(catalog, choice) {
    const mapping = ORDER_MAPPINGS.find(({ name }) => name === choice);
    if (!mapping) throw new Failure('usage', `There are no order fields named “${choice}”.`);
    const defaults = { currency: catalog.setting(currencySetting), today: today() };
    /** The orders that this import added or recognized. Each stands for one incoming order only. */
    const claimed = new Set<number>();
    return {
      extract(entry) {
        if (entry.kind !== 'bib' || !isMarcSchema(entry.schema)) return undefined;
        const problems: string[] = [];
        const { record, orders } = takeOrders(entry.record, mapping, defaults, (text) => problems.push(text));
        if (orders.length === 0) return undefined;
        return {
          entry: { ...entry, record },
          children: orders.map((order) => ({ entry: orderEntry(order) })),
          problems,
        };
      },
      store: (change, title, children) =>
        children.flatMap(({ entry }) => {
          const order = orderOf(entry.record);
          const known = orderIdsOf(catalog, title.id).find(
            (id) => !claimed.has(id) && sameSource(orderOf(catalog.get(id).record), order),
          );
          claimed.add(known ?? addOrder(change, title.id, order).id);
          if (known === undefined) return [];
          const { number } = orderOf(catalog.get(known).record);
          return `The title already has this order, as order ${number}. It was not added again.`;
        }),
    };
  },
};
