import type { BodyCursor } from '#main/catalog/body-cursor.ts';
import type { Catalog } from '#main/catalog/catalog.ts';
import type { DisplayValue } from '#shared/api/search.ts';
import type { Attributes, Kind, Schema, StoredEntry } from '#shared/catalog/entry.ts';
import { storedEntry } from '#shared/catalog/stored.ts';
import { dayOf } from '#shared/search/dates.ts';
import { type FieldRow, KEYWORD } from '#shared/search/field-table.ts';
import { foldCode } from '#shared/search/fold.ts';
import type { Addition } from './extension.ts';
import { FieldWriter } from './field-writer.ts';
import { functionNamed } from './functions.ts';
import type { FacetWriter } from './index/facet-writer.ts';
import type { SegmentWriter } from './index/segment-writer.ts';
import { type Format, type RowReader, rowReader, sharingFunctions, tagsRead } from './row-values.ts';
import { allRowsOf } from './tables.ts';

/** A record with all that the rest of the catalog adds to it, so that it can be indexed later and elsewhere. */
export interface Document {
  entry: StoredEntry;
  /** The values of each of its table's `suppliedRows`. */
  supplied: DisplayValue[][];
  additions: Addition[];
}

/** A document without its record, as it is sent to be indexed. */
export type Sent = [
  id: number,
  version: number,
  kind: Kind,
  schema: Schema,
  parentId: number | null,
  attributes: Attributes,
  supplied: Document['supplied'],
  additions: Document['additions'],
];

/** The rows whose functions may read other records, which only the writing thread sees. */
export function suppliedRows(catalog: Catalog, rows: readonly FieldRow[]): FieldRow[] {
  return rows.filter(({ use, from }) => use !== 'display' && from && functionNamed(catalog, from, 'catalog'));
}

/** A row whose values are worked out for each record. */
interface Computed {
  row: FieldRow;
  use: FieldRow['use'];
  name: string;
  supplied: boolean;
  read: RowReader;
  facet: FacetWriter | undefined;
}

/** Writes the records of one field table to one segment. Of the catalog it reads only settings. */
export class DocumentWriter {
  readonly #segment: SegmentWriter;
  readonly #fields: FieldWriter;
  readonly #computed: Computed[] = [];
  readonly #searchRows = new Map<string, FieldRow>();
  readonly #addedContexts = new Map<string, number>();

  constructor(catalog: Catalog, format: Format, segment: SegmentWriter) {
    const rows = allRowsOf(catalog, format);
    const reads: ((tag: string) => boolean)[] = [];
    this.#segment = segment;
    const supplied = suppliedRows(catalog, rows);
    const functionOf = sharingFunctions();
    this.#fields = new FieldWriter(segment, format, (tag) => reads.some((isRead) => isRead(tag)));
    for (const row of rows) {
      const { use, name } = row;
      if (use === 'search' && !this.#searchRows.has(name)) this.#searchRows.set(name, row);
      if (use === 'display' || this.#fields.serve(row)) continue;
      const facet = use === 'facet' ? segment.facet(name) : undefined;
      const read = rowReader(catalog, row, functionOf);
      reads.push(tagsRead(catalog, row));
      this.#computed.push({ row, use, name, supplied: supplied.includes(row), read, facet });
    }
  }

  write([id, version, kind, schema, parentId, attributes, supplied, additions]: Sent, body: BodyCursor): void {
    const segment = this.#segment;
    const entry = storedEntry(id, version, { kind, schema, parentId, attributes, record: this.#fields.write(body) });
    let next = 0;
    for (const { row, use, name, read, facet, supplied: isSupplied } of this.#computed) {
      const given = isSupplied ? supplied[next++] : undefined;
      for (const { text, language } of given?.length ? given : read(entry)) {
        if (facet) facet.add(facet.numberOf(text));
        else if (use === 'sort') segment.setSortKey(name, text);
        else this.#writeAdded(segment, { field: name, text, language, keyword: row.keyword === true }, row);
      }
    }
    for (const addition of additions) this.#writeAdded(segment, addition, this.#searchRows.get(addition.field));
  }

  #writeAdded(segment: SegmentWriter, { field, text, language, keyword = true }: Addition, row?: FieldRow): void {
    if (row?.type === 'code' || row?.type === 'date') {
      const value = row.type === 'code' ? foldCode(text) : dayOf(text);
      if (value) segment.addValue(field, value);
      if (!keyword) return;
    }
    const weight = row?.weight ?? 1;
    const key = `${field} ${keyword} ${language} ${weight}`;
    let context = this.#addedContexts.get(key);
    if (context === undefined) {
      const fields = keyword ? [field, KEYWORD] : [field];
      context = segment.newContext({ tags: [], code: '', fields, weight, language });
      this.#addedContexts.set(key, context);
    }
    segment.startField();
    segment.text.write(text, context);
  }
}
