import { NumberList, varintSize, writeVarint } from './bytes.ts';
import type { PackedText } from './packed-text.ts';
import type { Blocks } from './postings.ts';
import { TextTable } from './text-table.ts';

const BLOCK_TERMS = 96;
const BLOCK_BYTES = 3000;
/** This bounds the memory of an import, whatever its size. */
const MOST_BYTES = 28 * 2 ** 20;
/** Past this many bytes, room is taken for a whole segment: it costs nothing until used, and saves copying. */
const FEW_BYTES = 2 ** 19;
const LARGEST_SLICE = 2048;
/** What is kept of each term: its last document, and where its open slice starts, is filled to, and ends. */
const STATE = 4;

/**
 * Gathers occurrences in the order of the text, and gives them back by term. Each term fills slices of one pool, which
 * grow with it, so that a rare term takes little room and nothing is moved before the end.
 */
export class PostingsWriter {
  readonly #terms = new TextTable();
  readonly #states = new NumberList();
  /** The slices that are full, in order: term, start, end. */
  readonly #closed = new NumberList();
  #pool = new Uint8Array(2 ** 14);
  #used = 0;
  #document = 0;

  get full(): boolean {
    return this.#used >= MOST_BYTES;
  }

  /** The number by which `add` knows a term. */
  term(text: PackedText): number {
    const at = this.#terms.find(text);
    if (at >= 0) return this.#terms.numbers[at] as number;
    const states = this.#states;
    const term = states.length;
    states.reserve(STATE);
    states.length += STATE;
    this.#terms.add(text);
    this.#terms.append(term);
    return term;
  }

  add(term: number, context: number, place: number, span: number): void {
    const states = this.#states.values;
    const step = this.#document - (states[term] as number);
    const doubled = place * 2 + (span > 1 ? 1 : 0);
    const size = varintSize(step) + varintSize(context) + varintSize(doubled) + (span > 1 ? varintSize(span) : 0);
    if ((states[term + 2] as number) + size > (states[term + 3] as number)) this.#openSlice(term, size);
    const pool = this.#pool;
    let at = writeVarint(pool, states[term + 2] as number, step);
    at = writeVarint(pool, writeVarint(pool, at, context), doubled);
    states[term + 2] = span > 1 ? writeVarint(pool, at, span) : at;
    states[term] = this.#document;
  }

  endDocument(): void {
    this.#document++;
  }

  blocks(): Blocks {
    const terms = this.#terms;
    const order = terms.sorted();
    const sizes = new Int32Array(this.#states.length / STATE);
    this.#eachSlice((term, start, end) => {
      sizes[term] = (sizes[term] as number) + end - start;
    });
    const postings = new Uint8Array(sizes.reduce((sum, size) => sum + varintSize(size) + size, 0));
    const blocks: Blocks = { terms: [], postings, ends: [] };
    const cursors = new Int32Array(sizes.length);
    for (let next = 0, at = 0; next < order.length; ) {
      const first = next;
      for (let size = 0; next < order.length && next - first < BLOCK_TERMS; next++) {
        const length = sizes[terms.valueOf(order[next] as number) / STATE] as number;
        // A common word has a block to itself, so that its neighbours are read without it.
        if (next > first && size + length > BLOCK_BYTES) break;
        at = writeVarint(postings, at, length);
        size += length;
      }
      for (let member = first; member < next; member++) {
        const term = terms.valueOf(order[member] as number) / STATE;
        cursors[term] = at;
        at += sizes[term] as number;
      }
      blocks.terms.push(terms.lines(order.subarray(first, next)));
      blocks.ends.push(at);
    }
    const pool = this.#pool;
    this.#eachSlice((term, start, end) => {
      const cursor = cursors[term] as number;
      if (end - start > 64) postings.set(pool.subarray(start, end), cursor);
      else for (let at = start; at < end; at++) postings[cursor + at - start] = pool[at] as number;
      cursors[term] = cursor + end - start;
    });
    return blocks;
  }

  /** A term's slices come in their order. Here terms are counted from 0 in steps of one. */
  #eachSlice(visit: (term: number, start: number, end: number) => void): void {
    const [closed, states] = [this.#closed.view(), this.#states.view()];
    for (let at = 0; at < closed.length; at += 3) {
      visit((closed[at] as number) / STATE, closed[at + 1] as number, closed[at + 2] as number);
    }
    for (let at = 0; at < states.length; at += STATE) {
      visit(at / STATE, states[at + 1] as number, states[at + 2] as number);
    }
  }

  #openSlice(term: number, least: number): void {
    const states = this.#states.values;
    const start = states[term + 1] as number;
    const size = Math.max(least, Math.min(3 * ((states[term + 3] as number) - start), LARGEST_SLICE));
    if ((states[term + 2] as number) > start) {
      this.#closed.push(term);
      this.#closed.push(start);
      this.#closed.push(states[term + 2] as number);
    }
    if (this.#used + size > this.#pool.length) {
      const old = this.#pool;
      this.#pool = new Uint8Array(Math.max(2 * old.length, old.length < FEW_BYTES ? 0 : MOST_BYTES + FEW_BYTES));
      this.#pool.set(old);
    }
    states[term + 1] = states[term + 2] = this.#used;
    states[term + 3] = this.#used += size;
  }
}
