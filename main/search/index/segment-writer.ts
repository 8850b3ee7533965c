import type { Analyzer } from '#shared/search/analysis.ts';
import { FARTHEST_NEAR } from '#shared/search/query.ts';
import { toBytes } from './bytes.ts';
import { type Context, LAST_PLACE, MOST_DOCUMENTS, valueTerm } from './layout.ts';
import { type Gathered, PostingsWriter } from './postings-writer.ts';
import type { SegmentHead } from './segment.ts';
import { encodeSortColumn } from './sort-column.ts';
import { TextWriter } from './text-writer.ts';

const LONGEST_KEY = 240;

interface FacetWriter {
  starts: number[];
  values: number[];
  numbers: Map<string, number>;
}

/** A finished segment, as plain data that can pass between threads. */
export interface BuiltSegment {
  ids: number[];
  /** The thread that stores them puts them in order, since it has the less to do. */
  postings: Gathered;
  columns: Map<string, Uint8Array>;
  /** Until it is stored, a facet's `values` are places in its `texts`. */
  facets: { name: string; starts: Uint32Array; values: Uint32Array; texts: string[] }[];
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

  addFacet(name: string, value: string): void {
    let facet = this.#facets.get(name);
    if (!facet) {
      facet = { starts: [], values: [], numbers: new Map() };
      this.#facets.set(name, facet);
    }
    while (facet.starts.length <= this.ids.length) facet.starts.push(facet.values.length);
    let number = facet.numbers.get(value);
    if (number === undefined) {
      number = facet.numbers.size;
      facet.numbers.set(value, number);
    }
    if (!facet.values.includes(number, facet.starts.at(-1))) facet.values.push(number);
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
    const facets = [...this.#facets].map(([name, { starts, values, numbers }]) => {
      while (starts.length <= ids.length) starts.push(values.length);
      return { name, starts: new Uint32Array(starts), values: new Uint32Array(values), texts: [...numbers.keys()] };
    });
    // Titles come first: they are tied by order of entry, and every other sort by them.
    let tieOrder = [...ids.keys()].sort((a, b) => (ids[a] as number) - (ids[b] as number));
    for (const [name, keys] of this.#sorts) {
      const { data, order } = encodeSortColumn(keys, tieOrder);
      if (name === 'title') tieOrder = order;
      columns.set(`sort ${name}`, data);
    }
    return { ids, postings: this.#postings.gathered, columns, facets };
  }
}
