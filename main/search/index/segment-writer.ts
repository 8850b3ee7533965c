import { randomUUID } from 'node:crypto';
import type { Catalog } from '#main/catalog/catalog.ts';
import type { Analyzer } from '#shared/search/analysis.ts';
import { FARTHEST_NEAR } from '#shared/search/query.ts';
import { toBytes } from './bytes.ts';
import { BLOCKS, type Context, LAST_PLACE, MOST_DOCUMENTS, valueTerm } from './layout.ts';
import { PostingsWriter } from './postings.ts';
import type { SegmentHead } from './segment.ts';
import { encodeSortColumn } from './sort-column.ts';
import { TextWriter } from './text-writer.ts';

const LONGEST_KEY = 240;

interface FacetWriter {
  starts: number[];
  values: number[];
  numbers: Map<string, number>;
}

/** Gathers documents in memory, and stores them as one segment. */
export class SegmentWriter {
  readonly ids: number[] = [];
  readonly dead: number[] = [];
  readonly #catalog: Catalog;
  readonly #text: TextWriter;
  readonly #postings = new PostingsWriter();
  readonly #head: SegmentHead = { contexts: [], tables: [] };
  readonly #contexts = new Map<Context, number>();
  readonly #tables: number[] = [];
  readonly #facets = new Map<string, FacetWriter>();
  readonly #sorts = new Map<string, string[]>([['title', []]]);
  #place = 0;

  constructor(catalog: Catalog, analyze: Analyzer) {
    this.#catalog = catalog;
    this.#text = new TextWriter(this.#postings, analyze);
  }

  get full(): boolean {
    return this.ids.length >= MOST_DOCUMENTS || this.#postings.full;
  }

  /** Leaves a gap that no phrase and no NEAR can cross. */
  startField(): void {
    this.#place = Math.min(this.#place + FARTHEST_NEAR, LAST_PLACE);
  }

  addText(text: string, context: Context): void {
    this.#place = this.#text.write(text, this.#contextNumber(context), this.#place);
  }

  addValue(field: string, value: string): void {
    const term = valueTerm(field, value.slice(0, LONGEST_KEY).replaceAll('\n', ' ').toWellFormed());
    this.#text.writeTerm(term);
  }

  addFacet(name: string, value: string): void {
    let facet = this.#facets.get(name);
    if (!facet) {
      facet = { starts: [], values: [], numbers: new Map() };
      this.#facets.set(name, facet);
    }
    while (facet.starts.length <= this.ids.length) facet.starts.push(facet.values.length);
    let number = facet.numbers.get(value);
    if (number === undefined) {
      number = this.#valueNumber(name, value);
      facet.numbers.set(value, number);
    }
    if (!facet.values.includes(number, facet.starts.at(-1))) facet.values.push(number);
  }

  /** The first key that a document is given for a sort stands. */
  setSortKey(name: string, key: string): void {
    if (!this.#sorts.has(name)) this.#sorts.set(name, []);
    (this.#sorts.get(name) as string[])[this.ids.length] ||= key.slice(0, LONGEST_KEY).toWellFormed();
  }

  /** Returns the document's number. */
  endDocument(id: number, table: string): number {
    const { tables } = this.#head;
    if (!tables.includes(table)) tables.push(table);
    this.#tables.push(tables.indexOf(table));
    this.#postings.endDocument();
    this.#place = 0;
    return this.ids.push(id) - 1;
  }

  store(): void {
    const catalog = this.#catalog;
    const { ids } = this;
    const insert = catalog.sql('INSERT INTO search_segment (token, size, dead) VALUES (?, ?, ?)');
    const segment = Number(insert.run(randomUUID(), ids.length, toBytes(this.dead)).lastInsertRowid);
    const column = (name: string, data: Uint8Array): unknown =>
      catalog.sql('INSERT INTO search_column VALUES (?, ?, ?)').run(segment, name, data);

    const heads: string[] = [];
    const insertBlock = catalog.sql('INSERT INTO search_block VALUES (?, ?, ?)');
    for (const { terms, postings } of this.#postings.blocks()) {
      insertBlock.run(segment * BLOCKS + heads.length, terms.join('\n'), postings);
      heads.push(terms[0] as string);
    }
    column('blocks', Buffer.from(heads.join('\n')));
    column('head', Buffer.from(JSON.stringify(this.#head)));
    column('ids', toBytes(ids));
    column('tables', Uint8Array.from(this.#tables));
    for (const [name, { starts, values }] of this.#facets) {
      while (starts.length <= ids.length) starts.push(values.length);
      column(`facet ${name}`, toBytes(starts.concat(values)));
    }
    // Titles come first: they are tied by order of entry, and every other sort by them.
    let tieOrder = [...ids.keys()].sort((a, b) => (ids[a] as number) - (ids[b] as number));
    for (const [name, keys] of this.#sorts) {
      const { data, order } = encodeSortColumn(keys, tieOrder);
      if (name === 'title') tieOrder = order;
      column(`sort ${name}`, data);
    }
  }

  #contextNumber(context: Context): number {
    let number = this.#contexts.get(context);
    if (number === undefined) {
      number = this.#head.contexts.push(context) - 1;
      this.#contexts.set(context, number);
    }
    return number;
  }

  #valueNumber(facet: string, value: string): number {
    const insert = this.#catalog.sql('INSERT OR IGNORE INTO search_value (facet, value) VALUES (?, ?)');
    const { changes, lastInsertRowid } = insert.run(facet, value);
    return changes > 0 ? Number(lastInsertRowid) : (facetValueNumber(this.#catalog, facet, value) as number);
  }
}

export function facetValueNumber(catalog: Catalog, facet: string, value: string): number | undefined {
  return catalog.sql<number>('SELECT id FROM search_value WHERE facet = ? AND value = ?').pluck().get(facet, value);
}
