import { NumberList, varintSize, writeSmall, writeVarint } from './bytes.ts';
import type { PackedText } from './packed-text.ts';
import { type Texts, TextTable } from './text-table.ts';

/** This bounds the memory of an import, whatever its size. */
const MOST_BYTES = 28 * 2 ** 20;
/** Past this many bytes, room is taken for a whole segment: it costs nothing until used, and saves copying. */
const FEW_BYTES = 2 ** 19;
const LARGEST_SLICE = 2048;
/** What is kept of each term: its last document, and where its open slice starts, is filled to, and ends. */
export const STATE = 4;

/** What a `PostingsWriter` holds, as plain data whose buffers can be handed to another thread. */
export interface Gathered {
  terms: Texts;
  states: Int32Array<ArrayBuffer>;
  closed: Int32Array<ArrayBuffer>;
  pool: Uint8Array<ArrayBuffer>;
}

export function buffersOf({ terms, states, closed, pool }: Gathered): ArrayBuffer[] {
  return [terms.entries, terms.slots, states, closed, pool].map(({ buffer }) => buffer);
}

/**
 * Gathers occurrences in the order of the text, to be stored by term. Each term fills slices of one pool, which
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
    const at = states[term + 2] as number;
    states[term] = this.#document;
    if (span === 1 && (step | context | (place << 1)) >>> 14 === 0 && at + 6 <= (states[term + 3] as number)) {
      const pool = this.#pool;
      states[term + 2] = writeSmall(pool, writeSmall(pool, writeSmall(pool, at, step), context), place << 1);
    } else {
      this.#addAny(term, step, context, place, span);
    }
  }

  #addAny(term: number, step: number, context: number, place: number, span: number): void {
    const states = this.#states.values;
    const doubled = place * 2 + (span > 1 ? 1 : 0);
    const size = varintSize(step) + varintSize(context) + varintSize(doubled) + (span > 1 ? varintSize(span) : 0);
    if ((states[term + 2] as number) + size > (states[term + 3] as number)) this.#openSlice(term, size);
    const pool = this.#pool;
    let at = writeVarint(pool, states[term + 2] as number, step);
    at = writeVarint(pool, writeVarint(pool, at, context), doubled);
    states[term + 2] = span > 1 ? writeVarint(pool, at, span) : at;
  }

  endDocument(): void {
    this.#document++;
  }

  get gathered(): Gathered {
    return { terms: this.#terms.texts, states: this.#states.view(), closed: this.#closed.view(), pool: this.#pool };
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
