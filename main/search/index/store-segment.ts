import { randomUUID } from 'node:crypto';
import type { Catalog } from '#main/catalog/catalog.ts';
import { blocksOf } from './blocks.ts';
import { toBytes } from './bytes.ts';
import { BLOCKS } from './layout.ts';
import type { BuiltSegment } from './segment-writer.ts';

export function storeSegment(catalog: Catalog, { ids, postings, columns, facets }: BuiltSegment, dead: number[]): void {
  const insert = catalog.sql('INSERT INTO search_segment (token, size, dead) VALUES (?, ?, ?)');
  const segment = Number(insert.run(randomUUID(), ids.length, toBytes(dead)).lastInsertRowid);
  const insertBlock = catalog.sql('INSERT INTO search_block VALUES (?, ?, ?)');
  const heads: string[] = [];
  for (const block of blocksOf(postings)) {
    insertBlock.run(segment * BLOCKS + heads.length, block.terms, block.postings);
    heads.push(block.terms.split('\n', 1)[0] as string);
  }
  const insertColumn = catalog.sql('INSERT INTO search_column VALUES (?, ?, ?)');
  insertColumn.run(segment, 'blocks', Buffer.from(heads.join('\n')));
  for (const [name, data] of columns) insertColumn.run(segment, name, data);
  for (const { name, starts, values, texts } of facets) {
    const numbers = texts.map((text) => numbered(catalog, name, text));
    const stored = values.map((place) => numbers[place] as number);
    insertColumn.run(segment, `facet ${name}`, Buffer.concat([toBytes(starts), toBytes(stored)]));
  }
}

function numbered(catalog: Catalog, facet: string, value: string): number {
  const insert = catalog.sql('INSERT OR IGNORE INTO search_value (facet, value) VALUES (?, ?)');
  const { changes, lastInsertRowid } = insert.run(facet, value);
  return changes > 0 ? Number(lastInsertRowid) : (facetValueNumber(catalog, facet, value) as number);
}

export function facetValueNumber(catalog: Catalog, facet: string, value: string): number | undefined {
  return catalog.sql<number>('SELECT id FROM search_value WHERE facet = ? AND value = ?').pluck().get(facet, value);
}
