import { NumberList, varintSize, writeSmall, writeVarint } from './bytes.ts';
import type { PackedText } from './packed-text.ts';
import { TextTable } from './text-table.ts';

/** This bounds the memory of an import, whatever its size. */
const MOST_BYTES = 28 * 2 ** 20;
/** Past this many bytes, room is taken for a whole segment: it costs nothing until used, and saves copying. */
const FEW_BYTES = 2 ** 19;
const LARGEST_SLICE = 2048;
/** A term's state is its last document, and where its open slice starts, is filled to, and ends. */
const STATE = 4;

/** What a `PostingsWriter` holds. */
export interface Gathered {
  /** The numbers of a `TextTable`, where a text's value is the place of its term's state. */
  entries: Int32Array<ArrayBuffer>;
  /** The entry of each term's text. */
  terms: Int32Array<ArrayBuffer>;
  closed: Int32Array<ArrayBuffer>;
  pool: Uint8Array<ArrayBuffer>;
}

/**
 * Gathers occurrences in the order of the text, to be stored by term. Each term fills slices of one pool, which
 * grow with it, so that a rare term takes little room and nothing is moved before the end.
 */
export class PostingsWriter {
  /** A term's state follows its text, so that finding the one fetches the other. */
  readonly #table = new TextTable();
  readonly #terms = new NumberList();
  /** The slices that are full, in order: term, start, end. */
  readonly #closed = new NumberList();
  #pool = new Uint8Array(2 ** 14);
  #used = 0;
  #document = 0;

  get full(): boolean {
    return this.#used >= MOST_BYTES;
  }

  /** The number by which `add` knows a term, or -1. */
  find(key: PackedText): number {
    const at = this.#table.find(key);
    return at < 0 ? at : at + 1;
  }

  prefetch(hashes: Int32Array, count: number): void {
    // The compiler would leave out a read whose result is not kept.
    this.#table.numbers[0] = this.#table.prefetch(hashes, count);
  }

  /** For a key that `find` lacks. The term is stored under its key, unless another text is given. */
  addTerm(key: PackedText, filedAs?: PackedText): number {
    const table = this.#table;
    let entry = table.add(key);
    const term = entry + key.size + 2;
    table.append(term);
    for (let at = 0; at < STATE; at++) table.append(0);
    if (filedAs) {
      entry = table.addUnfindable(filedAs);
      table.append(term);
    }
    this.#terms.push(entry);
    return term;
  }

  add(term: number, context: number, place: number, span: number): void {
    const states = this.#table.numbers;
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
    const states = this.#table.numbers;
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
    return {
      entries: this.#table.numbers,
      terms: this.#terms.view(),
      closed: this.#closed.view(),
      pool: this.#pool.subarray(0, this.#used),
    };
  }

  #openSlice(term: number, least: number): void {
    const states = this.#table.numbers;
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
