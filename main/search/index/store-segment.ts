import { randomUUID } from 'node:crypto';
import type { Catalog } from '#main/catalog/catalog.ts';
import { toBytes } from './bytes.ts';
import type { BuiltFacet } from './facet-writer.ts';
import { BLOCKS } from './layout.ts';
import type { BuiltSegment } from './segment-writer.ts';

export function storeSegment(catalog: Catalog, { ids, blocks, columns, facets }: BuiltSegment, dead: number[]): void {
  const insert = catalog.sql('INSERT INTO search_segment (token, size, dead) VALUES (?, ?, ?)');
  const segment = Number(insert.run(randomUUID(), ids.length, toBytes(dead)).lastInsertRowid);
  const insertBlock = catalog.sql('INSERT INTO search_block VALUES (?, ?, ?)');
  const heads = blocks.terms.map((terms, at) => {
    insertBlock.run(segment * BLOCKS + at, terms, blocks.bytes.subarray(blocks.ends[at - 1], blocks.ends[at]));
    return terms.split('\n', 1)[0];
  });
  const insertColumn = catalog.sql('INSERT INTO search_column VALUES (?, ?, ?)');
  insertColumn.run(segment, 'blocks', Buffer.from(heads.join('\n')));
  for (const [name, data] of columns) insertColumn.run(segment, name, data);
  for (const facet of facets) {
    const { name, starts, values } = facet;
    const numbers = numbered(catalog, name, facet);
    const stored = values.map((place) => numbers[place] as number);
    insertColumn.run(segment, `facet ${name}`, Buffer.concat([toBytes(starts), toBytes(stored)]));
  }
}

/** The number of each of a facet's values, which differ from each other. Those that are new are given one. */
function numbered(catalog: Catalog, facet: string, { texts, count }: BuiltFacet): number[] {
  const first = (catalog.sql<number | null>('SELECT max(id) FROM search_value').pluck().get() ?? 0) + 1;
  const { changes } = catalog
    .sql('INSERT OR IGNORE INTO search_value (facet, value) SELECT ?, value FROM json_each(?)')
    .run(facet, texts);
  if (changes === count) return Array.from({ length: count }, (_, at) => first + at);
  return catalog
    .sql<number>(
      'SELECT v.id FROM json_each(?) given CROSS JOIN search_value v ON v.facet = ? AND v.value = given.value',
    )
    .pluck()
    .all(texts, facet);
}

export function facetValueNumber(catalog: Catalog, facet: string, value: string): number | undefined {
  return catalog.sql<number>('SELECT id FROM search_value WHERE facet = ? AND value = ?').pluck().get(facet, value);
}
