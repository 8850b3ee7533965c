import type { Analyzer } from '#shared/search/analysis.ts';
import { FARTHEST_NEAR } from '#shared/search/query.ts';
import { type Blocks, blocksOf } from './blocks.ts';
import { toBytes } from './bytes.ts';
import { type BuiltFacet, FacetWriter } from './facet-writer.ts';
import { type Context, LAST_PLACE, MOST_DOCUMENTS, valueTerm } from './layout.ts';
import { PostingsWriter } from './postings-writer.ts';
import type { SegmentHead } from './segment.ts';
import { encodeSortColumn } from './sort-column.ts';
import { TextWriter } from './text-writer.ts';

const LONGEST_KEY = 240;

/** A finished segment, as plain data that can pass between threads. */
export interface BuiltSegment {
  ids: number[];
  blocks: Blocks;
  columns: Map<string, Uint8Array>;
  facets: ({ name: string } & BuiltFacet)[];
}

/** Gathers documents in memory, and makes one segment of them. */
export class SegmentWriter {
  readonly ids: number[] = [];
  readonly text: TextWriter;
  readonly #postings = new PostingsWriter();
  readonly #head: SegmentHead = { contexts: [], tables: [] };
  readonly #tables: number[] = [];
  readonly #facets = new Map<string, FacetWriter>();
  readonly #sorts = new Map<string, string[]>([['title', []]]);

  constructor(analyze: Analyzer) {
    this.text = new TextWriter(this.#postings, analyze);
  }

  get full(): boolean {
    return this.ids.length >= MOST_DOCUMENTS || this.#postings.full;
  }

  /** Leaves a gap that no phrase and no NEAR can cross. */
  startField(): void {
    this.text.place = Math.min(this.text.place + FARTHEST_NEAR, LAST_PLACE);
  }

  /** Numbers a context. Whoever asks keeps the answer. */
  newContext(context: Context): number {
    return this.#head.contexts.push(context) - 1;
  }

  addValue(field: string, value: string): void {
    const term = valueTerm(field, value.slice(0, LONGEST_KEY).replaceAll('\n', ' ').toWellFormed());
    this.text.writeTerm(term);
  }

  facet(name: string): FacetWriter {
    if (!this.#facets.has(name)) this.#facets.set(name, new FacetWriter(this.ids));
    return this.#facets.get(name) as FacetWriter;
  }

  /** The first key that a document is given for a sort stands. */
  setSortKey(name: string, key: string): void {
    if (!this.#sorts.has(name)) this.#sorts.set(name, []);
    (this.#sorts.get(name) as string[])[this.ids.length] ||= key.slice(0, LONGEST_KEY).toWellFormed();
  }

  endDocument(id: number, table: string): void {
    const { tables } = this.#head;
    if (!tables.includes(table)) tables.push(table);
    this.#tables.push(tables.indexOf(table));
    this.text.endDocument();
    this.ids.push(id);
  }

  build(): BuiltSegment {
    const { ids } = this;
    const columns = new Map<string, Uint8Array>([
      ['head', Buffer.from(JSON.stringify(this.#head))],
      ['ids', toBytes(ids)],
      ['tables', Uint8Array.from(this.#tables)],
    ]);
    const facets = [...this.#facets].flatMap(([name, facet]) => (facet.empty ? [] : { name, ...facet.build() }));
    // Titles come first: they are tied by order of entry, and every other sort by them.
    let tieOrder = [...ids.keys()].sort((a, b) => (ids[a] as number) - (ids[b] as number));
    for (const [name, keys] of this.#sorts) {
      const { data, order } = encodeSortColumn(keys, tieOrder);
      if (name === 'title') tieOrder = order;
      columns.set(`sort ${name}`, data);
    }
    return { ids, blocks: blocksOf(this.#postings.gathered), columns, facets };
  }
}
