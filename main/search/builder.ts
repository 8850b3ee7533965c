import { BODY_END } from '#main/catalog/body.ts';
import { BodyCursor } from '#main/catalog/body-cursor.ts';
import type { Catalog } from '#main/catalog/catalog.ts';
import { tableKey } from '#shared/search/field-table.ts';
import { analyzerOf } from './analyzer.ts';
import { type Document, DocumentWriter, type Sent } from './document.ts';
import { type BuiltSegment, SegmentWriter } from './index/segment-writer.ts';

/** Documents as text, in which they wait and travel far more cheaply than as objects. */
export interface Parcel {
  count: number;
  /** The records as they are stored, one after another. */
  bodies: Uint8Array;
  /** The JSON of all else. */
  rest: string;
}

export function packed(catalog: Catalog, documents: readonly Document[]): Parcel {
  const bodies = catalog
    .sql<Buffer | null>(
      "SELECT CAST(group_concat(v.body, '') AS BLOB) FROM json_each(?) wanted CROSS JOIN version v ON v.id = wanted.value",
    )
    .pluck()
    .get(JSON.stringify(documents.map(({ entry }) => entry.version)));
  const rest = documents.map(({ entry, supplied, additions }): Sent => {
    const { id, version, kind, schema, parentId, attributes } = entry;
    return [id, version, kind, schema, parentId, attributes, supplied, additions];
  });
  return { count: documents.length, bodies: bodies ?? new Uint8Array(), rest: JSON.stringify(rest) };
}

/** Turns documents into segments, which keep the documents' order. */
export interface Builder {
  add(parcel: Parcel): void;
  /** When it returns, every document has been delivered in a segment. */
  finish(): void;
}

export type Deliver = (segment: BuiltSegment) => void;

/** Builds on the thread that calls it. Of the catalog it reads only settings. */
export function localBuilder(catalog: Catalog, deliver: Deliver): Builder {
  let segment: SegmentWriter | undefined;
  const writers = new Map<string, DocumentWriter>();
  const finish = (): void => {
    if (segment) deliver(segment.build());
    segment = undefined;
    writers.clear();
  };
  const add = ({ bodies, rest }: Parcel): void => {
    const bytes = Buffer.from(bodies.buffer, bodies.byteOffset, bodies.length);
    let end = 0;
    for (const document of JSON.parse(rest) as Sent[]) {
      const [id, , kind, schema] = document;
      const start = end;
      end = bytes.indexOf(BODY_END, start) + 1;
      const table = tableKey({ kind, schema });
      segment ??= new SegmentWriter(analyzerOf(catalog));
      const writer = writers.get(table) ?? new DocumentWriter(catalog, { kind, schema }, segment);
      writers.set(table, writer);
      writer.write(document, new BodyCursor(bytes.subarray(start, end)));
      segment.endDocument(id, table);
      if (segment.full) finish();
    }
  };
  return { add, finish };
}
