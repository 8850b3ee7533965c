import type { Catalog } from '#main/catalog/catalog.ts';
import type { Derivation, Deriver, Pass } from '#main/catalog/derivation.ts';
import { counted } from '#shared/catalog/count.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { parseCallNumber } from '#shared/copies/call-number.ts';
import { fullCallNumber, isCopyKind } from '#shared/copies/copy.ts';
import { shelfKey } from '#shared/copies/shelf-order.ts';
import { controlValue } from '#shared/marc/record.ts';
import { lineageOf, valuesInLineage } from './family.ts';

const TABLES = `
  DROP TABLE IF EXISTS copy;
  -- Each item and holdings record, with what it inherits. "wants" is the 004 of holdings that have no title.
  CREATE TABLE copy (
    id INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    title_id INTEGER,
    holdings_id INTEGER,
    barcode TEXT COLLATE NOCASE,
    library TEXT,
    location TEXT,
    item_type TEXT,
    scheme TEXT,
    call_number TEXT NOT NULL,
    shelf_key TEXT NOT NULL,
    wants TEXT
  ) STRICT;
  CREATE INDEX copy_title ON copy (title_id);
  CREATE INDEX copy_holdings ON copy (holdings_id) WHERE holdings_id IS NOT NULL;
  CREATE INDEX copy_barcode ON copy (barcode) WHERE barcode IS NOT NULL;
  CREATE INDEX copy_shelf ON copy (shelf_key, id, kind, library, location, item_type, scheme);
  CREATE INDEX copy_codes ON copy (library, location, item_type);
  CREATE INDEX copy_wants ON copy (wants) WHERE wants IS NOT NULL;
`;

/** A key above all others, so that copies with no call number stand at the end. */
const NO_CALL_NUMBER = '~';

type Row = (string | number | null)[];

function rowOf(entry: StoredEntry, find: (id: number) => StoredEntry | undefined): Row {
  const lineage = lineageOf(entry, find);
  const values = valuesInLineage(entry, lineage);
  return [
    entry.id,
    entry.kind,
    lineage.title?.id ?? null,
    lineage.holdings?.id ?? null,
    (entry.kind === 'item' && values.barcode) || null,
    values.library ?? null,
    values.location ?? null,
    values.itemType ?? null,
    values.callNumber ? parseCallNumber(values.callNumber, values.scheme).scheme : null,
    fullCallNumber(values),
    shelfKey(values) || NO_CALL_NUMBER,
    (entry.parentId === null && controlValue(entry.record, '004')?.trim()) || null,
  ];
}

function begin({ catalog, refresh }: Pass): Deriver {
  // Copies nearly always arrive straight after their title.
  let lastTitle: StoredEntry | null = null;
  const find = (id: number): StoredEntry | undefined => (lastTitle?.id === id ? lastTitle : catalog.find(id));
  const store = (entry: StoredEntry): void => {
    catalog.sql('REPLACE INTO copy VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)').run(rowOf(entry, find));
  };
  const storeUnder = (parentId: number): void => {
    for (const id of catalog.childIds(parentId)) {
      const child = catalog.get(id);
      if (!isCopyKind(child.kind)) continue;
      store(child);
      refresh(id);
      if (child.kind === 'holdings') storeUnder(id);
    }
  };
  return {
    apply(before: StoredEntry | null, after: StoredEntry | null): void {
      if (after?.kind === 'bib' || before?.id === lastTitle?.id) lastTitle = after;
      if (after && isCopyKind(after.kind)) store(after);
      else if (before && isCopyKind(before.kind)) catalog.sql('DELETE FROM copy WHERE id = ?').run(before.id);
      if (before && after && before !== after && (after.kind === 'bib' || after.kind === 'holdings'))
        storeUnder(after.id);
    },
  };
}

function check(catalog: Catalog): string[] {
  const ids = [...catalog.ids('holdings'), ...catalog.ids('item')];
  const stored = catalog.sql<Row>('SELECT * FROM copy WHERE id = ?').raw();
  const expected = (id: number): Row => rowOf(catalog.get(id), (parent) => catalog.find(parent));
  const wrong = ids.filter((id) => JSON.stringify(stored.get(id)) !== JSON.stringify(expected(id))).length;
  const extra = Math.max(0, (catalog.sql<number>('SELECT count(*) FROM copy').pluck().get() ?? 0) - ids.length);
  return wrong + extra > 0 ? [`The shelf index is wrong for ${counted(wrong + extra, 'copy', 'copies')}.`] : [];
}

export const shelfIndex: Derivation = {
  name: 'shelf',
  order: 20,
  version: 3,
  reset: (catalog) => void catalog.database.exec(TABLES),
  begin,
  check,
};
