import { decodeBody } from '#main/catalog/body.ts';
import type { Catalog } from '#main/catalog/catalog.ts';
import type { StoredEntry } from '#shared/catalog/entry.ts';
import { tableKey } from '#shared/search/field-table.ts';
import { analyzerOf } from './analyzer.ts';
import { type Document, DocumentWriter } from './document.ts';
import { type BuiltSegment, SegmentWriter } from './index/segment-writer.ts';
import { allRowsOf } from './tables.ts';

/** Documents as text, in which they wait and travel far more cheaply than as objects. */
export interface Parcel {
  /** The records as they are stored. */
  bodies: string[];
  /** The JSON of all else. */
  rest: string;
}

type Rest = Omit<Document, 'entry'> & { entry: Omit<StoredEntry, 'record'> };

export function packed(catalog: Catalog, documents: readonly Document[]): Parcel {
  const bodyOf = catalog.sql<string>('SELECT body FROM version WHERE id = ?').pluck();
  const rest = documents.map(({ entry, supplied, additions }): Rest => {
    const { id, version, kind, schema, parentId, attributes } = entry;
    return { entry: { id, version, kind, schema, parentId, attributes }, supplied, additions };
  });
  return { bodies: documents.map(({ entry }) => bodyOf.get(entry.version) as string), rest: JSON.stringify(rest) };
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
    for (const [at, { entry: stored, supplied, additions }] of (JSON.parse(rest) as Rest[]).entries()) {
      const entry = Object.assign(stored, { record: decodeBody(bodies[at] as string) });
      const table = tableKey(entry);
      segment ??= new SegmentWriter(analyzerOf(catalog));
      if (!writers.has(table)) writers.set(table, new DocumentWriter(catalog, allRowsOf(catalog, entry), segment));
      writers.get(table)?.write({ entry, supplied, additions });
      segment.endDocument(entry.id, table);
      if (segment.full) finish();
    }
  };
  return { add, finish };
}
