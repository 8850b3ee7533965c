import type { Catalog } from '#main/catalog/catalog.ts';
import { tableKey } from '#shared/search/field-table.ts';
import { analyzerOf } from './analyzer.ts';
import { type Document, DocumentWriter } from './document.ts';
import { type BuiltSegment, SegmentWriter } from './index/segment-writer.ts';
import { allRowsOf } from './tables.ts';

/** Turns documents into segments, which keep the documents' order. */
export interface Builder {
  add(documents: readonly Document[]): void;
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
  const add = (documents: readonly Document[]): void => {
    for (const document of documents) {
      const { entry } = document;
      const table = tableKey(entry);
      segment ??= new SegmentWriter(analyzerOf(catalog));
      if (!writers.has(table)) writers.set(table, new DocumentWriter(catalog, allRowsOf(catalog, entry), segment));
      writers.get(table)?.write(document);
      segment.endDocument(entry.id, table);
      if (segment.full) finish();
    }
  };
  return { add, finish };
}
