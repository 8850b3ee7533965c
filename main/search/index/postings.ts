import { NumberList, VarintReader, varintSize, writeVarint } from './bytes.ts';

/** The stretches of a segment's terms, in order. */
export interface Blocks {
  /** The terms of each block, a line each. */
  terms: string[];
  /** Each block in turn: the length of each term's postings, and then the postings. */
  postings: Uint8Array<ArrayBuffer>;
  /** Where each block ends in `postings`. */
  ends: number[];
}

const BLOCK_TERMS = 96;
const BLOCK_BYTES = 3000;
/** This bounds the memory of an import, whatever its size. */
const MOST_OCCURRENCES = 5_000_000;
/** Past this many numbers, room is taken for a whole segment: it costs nothing until used, and saves copying. */
const FEW = 200_000;

/**
 * Gathers occurrences in the order of the text, and gives them back by term. An occurrence is stored as the step from
 * the term's last document, its context, and the place of its last word, doubled; an odd place is followed by a span.
 */
export class PostingsWriter {
  readonly #terms: string[] = [];
  /** Three numbers each: term, context * 256 + span, place. */
  readonly #occurrences = new NumberList();
  readonly #documentEnds: number[] = [];

  get full(): boolean {
    return this.#occurrences.length >= 3 * MOST_OCCURRENCES;
  }

  /** Numbers a term. Whoever asks keeps the answer; a term that is numbered twice is just stored twice. */
  newTerm(term: string): number {
    return this.#terms.push(term) - 1;
  }

  add(term: number, context: number, place: number, span: number): void {
    const list = this.#occurrences;
    if (list.length + 3 > list.values.length)
      list.reserve(list.length < FEW ? 3 : Math.max(3, 3 * MOST_OCCURRENCES + FEW - list.length));
    const { values, length } = list;
    values[length] = term;
    values[length + 1] = (context << 8) | span;
    values[length + 2] = place;
    list.length = length + 3;
  }

  endDocument(): void {
    this.#documentEnds.push(this.#occurrences.length);
  }

  blocks(): Blocks {
    const unsorted = this.#terms;
    const order = [...unsorted.keys()].sort((a, b) => ((unsorted[a] as string) < (unsorted[b] as string) ? -1 : 1));
    const sizes = this.#measure();
    const postings = new Uint8Array(sizes.reduce((sum, size) => sum + varintSize(size) + size, 0));
    const blocks: Blocks = { terms: [], postings, ends: [] };
    const starts = new Int32Array(sizes.length);
    for (let next = 0, at = 0; next < order.length; ) {
      const first = next;
      for (let size = 0; next < order.length && next - first < BLOCK_TERMS; next++) {
        const length = sizes[order[next] as number] as number;
        // A common word has a block to itself, so that its neighbours are read without it.
        if (next > first && size + length > BLOCK_BYTES) break;
        at = writeVarint(postings, at, length);
        size += length;
      }
      const members = order.slice(first, next);
      for (const term of members) {
        starts[term] = at;
        at += sizes[term] as number;
      }
      blocks.terms.push(members.map((term) => unsorted[term]).join('\n'));
      blocks.ends.push(at);
    }
    this.#encode(postings, starts);
    return blocks;
  }

  #measure(): Int32Array {
    const { values } = this.#occurrences;
    const sizes = new Int32Array(this.#terms.length);
    const lastDocument = new Int32Array(sizes.length);
    let at = 0;
    for (const [document, end] of this.#documentEnds.entries()) {
      for (; at < end; at += 3) {
        const term = values[at] as number;
        const span = (values[at + 1] as number) & 0xff;
        sizes[term] =
          (sizes[term] as number) +
          varintSize(document - (lastDocument[term] as number)) +
          varintSize((values[at + 1] as number) >>> 8) +
          varintSize((values[at + 2] as number) * 2) +
          (span > 1 ? varintSize(span) : 0);
        lastDocument[term] = document;
      }
    }
    return sizes;
  }

  #encode(bytes: Uint8Array, cursors: Int32Array): void {
    const { values } = this.#occurrences;
    const lastDocument = new Int32Array(cursors.length);
    let at = 0;
    for (const [document, end] of this.#documentEnds.entries()) {
      for (; at < end; at += 3) {
        const term = values[at] as number;
        const span = (values[at + 1] as number) & 0xff;
        let cursor = writeVarint(bytes, cursors[term] as number, document - (lastDocument[term] as number));
        cursor = writeVarint(bytes, cursor, (values[at + 1] as number) >>> 8);
        cursor = writeVarint(bytes, cursor, (values[at + 2] as number) * 2 + (span > 1 ? 1 : 0));
        cursors[term] = span > 1 ? writeVarint(bytes, cursor, span) : cursor;
        lastDocument[term] = document;
      }
    }
  }
}

/** Steps through one term's occurrences. */
export class Occurrences extends VarintReader {
  document = 0;
  context = 0;
  place = 0;
  span = 1;

  advance(): boolean {
    if (this.at >= this.bytes.length) return false;
    this.document += this.next();
    this.context = this.next();
    const place = this.next();
    this.place = place >>> 1;
    this.span = place & 1 ? this.next() : 1;
    return true;
  }
}
