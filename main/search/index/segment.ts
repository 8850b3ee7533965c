import type { Catalog } from '#main/catalog/catalog.ts';
import { Failure } from '#shared/api/failure.ts';
import { toNumbers, VarintReader } from './bytes.ts';
import { BLOCKS, type Context } from './layout.ts';
import { Occurrences } from './postings.ts';
import { SortColumn } from './sort-column.ts';

export interface SegmentHead {
  contexts: Context[];
  /** The keys of the field tables of its documents. */
  tables: string[];
}

/** The values of document `d` are `values[starts[d]]` up to `values[starts[d + 1]]`. */
export interface FacetColumn {
  starts: Uint32Array;
  values: Uint32Array;
}

/** Reads one segment. Each column is loaded when it is first asked for, and kept. */
export class Segment {
  readonly id: number;
  readonly size: number;
  readonly #catalog: Catalog;
  readonly #columns = new Map<string, unknown>();

  constructor(catalog: Catalog, id: number, size: number) {
    this.#catalog = catalog;
    this.id = id;
    this.size = size;
  }

  get head(): SegmentHead {
    return this.#required('head', (data) => JSON.parse(data.toString()));
  }

  /** The record of each document. */
  get ids(): Uint32Array {
    return this.#required('ids', toNumbers);
  }

  /** For each document, its place in `head.tables`. */
  get tables(): Uint8Array {
    return this.#required('tables', (data) => data);
  }

  facet(name: string): FacetColumn | undefined {
    return this.#column(`facet ${name}`, (data) => {
      const numbers = toNumbers(data);
      return { starts: numbers.subarray(0, this.size + 1), values: numbers.subarray(this.size + 1) };
    });
  }

  get titles(): SortColumn {
    return this.#required('sort title', (data) => new SortColumn(data, this.size));
  }

  /** Undefined if no document here has a key for that sort. */
  sort(name: string): SortColumn | undefined {
    return this.#column(`sort ${name}`, (data) => new SortColumn(data, this.size));
  }

  /** Visits each term from `first` to `last`, both included, with its postings. */
  scan(first: string, last: string, visit: (term: string, postings: Uint8Array) => void): void {
    const heads = this.#required('blocks', (data) => data.toString().split('\n'));
    const read = this.#catalog.sql<[string, Buffer]>('SELECT terms, postings FROM search_block WHERE id = ?').raw();
    for (let block = lastBefore(heads, first); heads[block] && (heads[block] as string) <= last; block++) {
      const row = read.get(this.id * BLOCKS + block);
      if (!row) throw damaged();
      const terms = row[0].split('\n');
      const reader = new VarintReader(row[1]);
      const lengths = terms.map(() => reader.next());
      let start = reader.at;
      for (const [at, term] of terms.entries()) {
        const end = start + (lengths[at] as number);
        if (term >= first && term <= last) visit(term, row[1].subarray(start, end));
        start = end;
      }
    }
  }

  /** Reads every posting, and throws if one makes no sense. */
  verify(): void {
    const contexts = Math.max(this.head.contexts.length, 1);
    if ([this.ids, this.tables, this.titles.order].some(({ length }) => length !== this.size)) throw damaged();
    this.scan('', '\uffff', (_, postings) => {
      const found = new Occurrences(postings);
      while (found.advance()) if (found.document >= this.size || found.context >= contexts) throw damaged();
      if (postings.length === 0 || found.at !== postings.length) throw damaged();
    });
  }

  #required<Column>(name: string, decode: (data: Buffer) => Column): Column {
    const column = this.#column(name, decode);
    if (column === undefined) throw damaged();
    return column;
  }

  #column<Column>(name: string, decode: (data: Buffer) => Column): Column | undefined {
    if (!this.#columns.has(name)) {
      const select = this.#catalog.sql<Buffer>('SELECT data FROM search_column WHERE segment = ? AND name = ?');
      const data = select.pluck().get(this.id, name);
      this.#columns.set(name, data && decode(data));
    }
    return this.#columns.get(name) as Column | undefined;
  }
}

/** A segment as it stands now. Across the index, its documents are numbered from `base`. */
export interface Shelf {
  segment: Segment;
  base: number;
  dead: Uint32Array;
}

export interface Index {
  shelves: Shelf[];
  /** The number of documents, dead ones included. */
  size: number;
}

const opened = new WeakMap<Catalog, Map<string, Segment>>();

/** The index as the current transaction sees it. */
export function openIndex(catalog: Catalog): Index {
  const known = opened.get(catalog);
  const current = new Map<string, Segment>();
  const rows = catalog.sql<{ id: number; token: string; size: number; dead: Buffer }>(
    'SELECT id, token, size, dead FROM search_segment ORDER BY id',
  );
  const index: Index = { shelves: [], size: 0 };
  for (const { id, token, size, dead } of rows.all()) {
    const segment = known?.get(token) ?? new Segment(catalog, id, size);
    current.set(token, segment);
    index.shelves.push({ segment, base: index.size, dead: toNumbers(dead) });
    index.size += size;
  }
  opened.set(catalog, current);
  return index;
}

/** Visits each live document with its record's id. */
export function eachLive({ segment, dead }: Shelf, visit: (id: number, document: number) => void): void {
  const gone = new Uint8Array(segment.size);
  for (const document of dead) gone[document] = 1;
  const { ids } = segment;
  for (let document = 0; document < ids.length; document++)
    if (!gone[document]) visit(ids[document] as number, document);
}

function lastBefore(sorted: readonly string[], term: string): number {
  let low = 0;
  for (let high = sorted.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if ((sorted[middle] as string) < term) low = middle;
    else high = middle - 1;
  }
  return low;
}

function damaged(): Failure {
  return new Failure('storage', 'The search index is damaged. The records are not affected: reindex to rebuild it.');
}
