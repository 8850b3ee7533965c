import type { Catalog } from '#main/catalog/catalog.ts';
import type { Derivation } from '#main/catalog/derivation.ts';
import { counted } from '#shared/catalog/count.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { filedTitle } from '#shared/copies/suggestions.ts';
import { filingKey } from '#shared/marc/filing.ts';
import { orderOf, STATUSES } from '#shared/orders/order.ts';
import { commitments, copiesOrdered, costOf } from '#shared/orders/workflow.ts';

const TABLES = `
  DROP TABLE IF EXISTS order_line;
  -- What orders are sorted, looked up and added up by. Amounts are in the minor units of the line's currency.
  CREATE TABLE order_line (
    id INTEGER PRIMARY KEY,
    title_id INTEGER,
    title_key TEXT NOT NULL,
    stage INTEGER NOT NULL,
    changed TEXT,
    facts TEXT NOT NULL,
    fund TEXT NOT NULL,
    currency TEXT NOT NULL,
    total INTEGER NOT NULL,
    requested INTEGER NOT NULL,
    ordered INTEGER NOT NULL,
    paid INTEGER NOT NULL
  ) STRICT;
  CREATE INDEX order_line_title ON order_line (title_id);
`;

function write(catalog: Catalog, { id, parentId, record }: StoredEntry): void {
  const order = orderOf(record);
  const { note: _, vendorNote: __, ...values } = order.values;
  const title = parentId === null ? undefined : catalog.find(parentId);
  const { requested, ordered, paid } = commitments(order);
  catalog
    .sql('INSERT OR REPLACE INTO order_line VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)')
    .run(
      id,
      parentId,
      title ? filingKey(filedTitle(title)) : '',
      Object.keys(STATUSES).indexOf(order.status),
      order.statusChangedOn ?? null,
      JSON.stringify({ ...values, initiator: order.initiator }),
      values.fund ?? '',
      values.currency ?? '',
      order.status === 'cancelled' ? 0n : costOf(order, copiesOrdered(order)),
      requested,
      ordered,
      paid,
    );
}

export function orderIdsOf(catalog: Catalog, titleId: number): number[] {
  return catalog.sql<number>('SELECT id FROM order_line WHERE title_id = ? ORDER BY id').pluck().all(titleId);
}

export const ledger: Derivation = {
  name: 'orders',
  order: 30,
  version: 1,
  reset: (catalog) => void catalog.database.exec(TABLES),
  begin: ({ catalog, refresh }) => ({
    apply(before, after) {
      if (before?.kind === 'order') catalog.sql('DELETE FROM order_line WHERE id = ?').run(before.id);
      if (after?.kind === 'order') write(catalog, after);
      if (after?.kind !== 'bib' || !before || before === after) return;
      // An order is sorted and found by the words of its title.
      for (const id of orderIdsOf(catalog, after.id)) {
        write(catalog, catalog.get(id));
        refresh(id);
      }
    },
  }),
  check(catalog) {
    const listed = new Set(catalog.sql<number>('SELECT id FROM order_line').pluck().all());
    const wrong = listed.symmetricDifference(new Set(catalog.ids('order'))).size;
    return wrong > 0 ? [`The ledger of orders is wrong about ${counted(wrong, 'order')}.`] : [];
  },
};
