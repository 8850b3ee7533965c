import { crc32 } from 'node:zlib';
import type { Catalog } from '#main/catalog/catalog.ts';
import type { Derivation, Deriver, Pass } from '#main/catalog/derivation.ts';
import type { Job } from '#main/catalog/job.ts';
import { counted } from '#shared/catalog/count.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { type FieldRow, tableKey } from '#shared/search/field-table.ts';
import { formatSet } from '#shared/search/formats.ts';
import { formatRulesSetting, SEARCH_INDEX } from '#shared/search/settings.ts';
import { packed } from './builder.ts';
import { suitableBuilder } from './builder-thread.ts';
import { type Document, suppliedRows } from './document.ts';
import { searchExtensions } from './extensions.ts';
import { IndexWriter } from './index/index-writer.ts';
import { TABLES } from './index/layout.ts';
import { eachLive, openIndex } from './index/segment.ts';
import { type RowReader, rowFunction, rowReader } from './row-values.ts';
import { allRowsOf, shippedTables } from './tables.ts';

/** Raise it when the layout, the analysis or the format rules change. */
const LAYOUT_VERSION = 3;
/** Records go to the builder this many at a time. More would outlive the young generation, and slow the collector. */
const BATCH = 32;
const LARGEST_BATCH = 256;

export const searchIndex: Derivation = {
  name: SEARCH_INDEX,
  order: 50,
  get version(): number {
    const versions = searchExtensions().map(({ version }) => version ?? 0);
    return crc32(JSON.stringify([LAYOUT_VERSION, versions, [...shippedTables().values()]]));
  },
  reset: (catalog) => void catalog.database.exec(TABLES),
  begin,
  check,
};

function begin(pass: Pass): Deriver {
  const { catalog, job, rebuilding } = pass;
  const extensions = searchExtensions();
  const index = new IndexWriter(catalog);
  const builder = suitableBuilder(pass, (segment) => index.store(segment));
  const formatsReadCopies = formatSet(catalog.setting(formatRulesSetting)).copies;
  const rowsOf = suppliedRowsOf(catalog);
  const dependents = new Set<number>();
  let waiting = new Map<number, StoredEntry>();

  const drain = (): void => {
    const entries = [...waiting.values()];
    // A cleared map's old table points to its new one, and that chain would carry every record into the old generation.
    waiting = new Map();
    for (const { id } of entries) index.announce(id);
    builder.add(packed(catalog, documentsOf(catalog, entries, rowsOf)));
  };
  const add = (entry: StoredEntry): void => {
    // A title waits for the copies that follow it, or it would have to be indexed again with them.
    if (waiting.size >= (entry.parentId === null ? BATCH : LARGEST_BATCH)) drain();
    waiting.set(entry.id, entry);
  };
  const remove = (id: number): void => {
    if (!waiting.delete(id)) index.remove(id);
  };
  const addAgain = (ids: readonly number[]): void => {
    for (const [done, id] of ids.entries()) {
      job.progress('Updating the search index', done, ids.length);
      const entry = catalog.find(id);
      if (entry) add(entry);
    }
  };
  const noteDependent = (id: number): void => {
    if (!waiting.has(id)) dependents.add(id);
  };
  const noteAncestors = (entry: StoredEntry | null): void => {
    for (let id = entry?.parentId; id != null; id = catalog.find(id)?.parentId) noteDependent(id);
  };

  return {
    apply(before: StoredEntry | null, after: StoredEntry | null): void {
      if (before) remove(before.id);
      if (after) add(after);
      if (rebuilding) return;
      if (formatsReadCopies) [before, after].forEach(noteAncestors);
      for (const extension of extensions) {
        for (const id of extension.dependents?.(catalog, before, after) ?? []) noteDependent(id);
      }
    },
    finish(): void {
      for (const id of dependents) remove(id);
      addAgain([...dependents]);
      drain();
      addAgain(index.retire());
      drain();
      builder.finish();
    },
  };
}

type RowsOf = (entry: StoredEntry) => FieldRow[];

function suppliedRowsOf(catalog: Catalog): RowsOf {
  const known = new Map<string, FieldRow[]>();
  return (entry) => {
    const table = tableKey(entry);
    const rows = known.get(table) ?? suppliedRows(catalog, allRowsOf(catalog, entry));
    known.set(table, rows);
    return rows;
  };
}

/** With what the rest of the catalog adds to each record, as it stands now. */
function documentsOf(catalog: Catalog, entries: readonly StoredEntry[], rowsOf: RowsOf): Document[] {
  const filters = searchExtensions().flatMap(({ filters = [] }) => filters.map((filter) => filter(catalog)));
  const suppliers = new Map<FieldRow[], RowReader[]>();
  const supplierOf = (row: FieldRow): RowReader =>
    rowReader(catalog, row, () => rowFunction(catalog, row, ['catalog']));
  return entries.map((entry) => {
    const rows = rowsOf(entry);
    if (!suppliers.has(rows)) suppliers.set(rows, rows.map(supplierOf));
    const document: Document = { entry, supplied: [], additions: [] };
    for (const read of suppliers.get(rows) as RowReader[]) document.supplied.push(read(entry));
    for (const filter of filters) for (const addition of filter(entry) ?? []) document.additions.push(addition);
    return document;
  });
}

function check(catalog: Catalog, job: Job): string[] {
  const { shelves } = openIndex(catalog);
  const unseen = new Set(catalog.sql<number>('SELECT id FROM record WHERE version_id IS NOT NULL').pluck().all());
  let extra = 0;
  try {
    for (const [done, shelf] of shelves.entries()) {
      job.progress('Checking the search index', done, shelves.length);
      shelf.segment.verify();
      eachLive(shelf, (id) => {
        if (!unseen.delete(id)) extra++;
      });
    }
  } catch (error) {
    if (job.cancelled) throw error;
    return ['Part of the search index cannot be read.'];
  }
  return [
    ...(unseen.size > 0 ? [`The search index lacks ${counted(unseen.size, 'record')}.`] : []),
    ...(extra > 0 ? [`The search index has ${counted(extra, 'entry', 'entries')} too many.`] : []),
  ];
}
