import type { Catalog } from '#main/catalog/catalog.ts';
import type { Entry, StoredEntry } from '#shared/catalog/entry.ts';
import { numberPrefixSetting } from '#shared/catalog/settings.ts';
import { isCopyKind } from '#shared/copies/copy.ts';
import { asMarcHoldings } from '#shared/copies/to-marc.ts';
import { controlValue } from '#shared/marc/record.ts';
import { lineageOf, valuesInLineage } from './family.ts';

/** An item or plain holdings in a form that a MARC file can hold. Any other record comes back as it is. */
export function copyInMarc(catalog: Catalog, entry: StoredEntry): Entry {
  if (!isCopyKind(entry.kind) || entry.schema !== 'marcdesk') return entry;
  const lineage = lineageOf(entry, (id) => catalog.find(id));
  const own = `${catalog.setting(numberPrefixSetting)}-c${entry.id}`;
  const title = lineage.title && controlValue(lineage.title.record, '001');
  const created = catalog.sql<string>(
    'SELECT at FROM record r JOIN change c ON c.id = r.created_change WHERE r.id = ?',
  );
  const entered = (created.pluck().get(entry.id) ?? '').slice(2, 10).replaceAll('-', '');
  const record = asMarcHoldings(entry.kind, valuesInLineage(entry, lineage), { own, title }, entered);
  return { kind: 'holdings', schema: 'marc21', record };
}
