import type { SearchExtension } from '#main/search/extension.ts';
import table from '#resources/orders/order-fields.json' with { type: 'json' };
import type { FieldTable } from '#shared/search/field-table.ts';
import { ORDER_FACTS, orderedJournal, orderedTitle, orderFact } from './search-values.ts';

export const search: SearchExtension = {
  version: 1,
  tables: [table as FieldTable],
  functions: { order: orderFact, orderedTitle, orderedJournal },
  checkRow: ({ from, argument = '' }) =>
    from === 'order' && !Object.hasOwn(ORDER_FACTS, argument)
      ? `argument: Choose one of ${Object.keys(ORDER_FACTS).join(', ')}.`
      : undefined,
  hit: (_, { kind, parentId }) => (kind === 'order' ? { bibId: parentId } : undefined),
};
