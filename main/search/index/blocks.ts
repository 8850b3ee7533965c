import { writeVarint } from './bytes.ts';
import type { Gathered } from './postings-writer.ts';
import { firstValue, linesOf, sortedEntries } from './text-order.ts';

const BLOCK_TERMS = 96;
const BLOCK_BYTES = 3000;
const LONGEST_VARINT = 5;

/** A stretch of a segment's terms. */
export interface Block {
  /** A line each. */
  terms: string;
  /** The length of each term's postings, and then the postings. The next block overwrites them. */
  postings: Uint8Array;
}

/** The blocks of a segment, in the order of their terms. This uses up what was gathered. */
export function* blocksOf(gathered: Gathered): Generator<Block> {
  const cutter = new BlockCutter(gathered);
  for (let block = cutter.next(); block; block = cutter.next()) yield block;
}

class BlockCutter {
  readonly #gathered: Gathered;
  readonly #order: Int32Array;
  readonly #members = new Int32Array(BLOCK_TERMS);
  #bytes = new Uint8Array(2 * BLOCK_BYTES);
  #done = 0;

  constructor(gathered: Gathered) {
    this.#gathered = gathered;
    this.#order = sortedEntries(gathered.entries, gathered.terms);
    chainSlices(gathered);
  }

  next(): Block | undefined {
    const { entries } = this.#gathered;
    const order = this.#order.subarray(this.#done);
    if (order.length === 0) return undefined;
    let count = 0;
    let size = 0;
    let at = 0;
    for (; count < order.length && count < BLOCK_TERMS; count++) {
      const term = firstValue(entries, order[count] as number);
      const length = this.#lengthOf(term);
      // A common word has a block to itself, so that its neighbours are read without it.
      if (count > 0 && size + length > BLOCK_BYTES) break;
      if (count === 0) this.#makeRoom(length);
      this.#members[count] = term;
      at = writeVarint(this.#bytes, at, length);
      size += length;
    }
    for (let member = 0; member < count; member++) at = this.#copyTerm(this.#members[member] as number, at);
    this.#done += count;
    return { terms: linesOf(entries, order.subarray(0, count)), postings: this.#bytes.subarray(0, at) };
  }

  #makeRoom(length: number): void {
    if (length + LONGEST_VARINT > this.#bytes.length) this.#bytes = new Uint8Array(2 * length);
  }

  #lengthOf(term: number): number {
    const { entries: states, closed } = this.#gathered;
    let length = (states[term + 2] as number) - (states[term + 1] as number);
    for (let slice = states[term] as number; slice >= 0; slice = closed[slice] as number) {
      length += (closed[slice + 2] as number) - (closed[slice + 1] as number);
    }
    return length;
  }

  #copyTerm(term: number, start: number): number {
    const { entries: states, closed } = this.#gathered;
    let at = start;
    for (let slice = states[term] as number; slice >= 0; slice = closed[slice] as number) {
      at = this.#copy(closed[slice + 1] as number, closed[slice + 2] as number, at);
    }
    return this.#copy(states[term + 1] as number, states[term + 2] as number, at);
  }

  #copy(from: number, to: number, start: number): number {
    const bytes = this.#bytes;
    const { pool } = this.#gathered;
    if (to - from > 64) bytes.set(pool.subarray(from, to), start);
    else for (let at = from; at < to; at++) bytes[start + at - from] = pool[at] as number;
    return start + to - from;
  }
}

/** Each term's first number comes to name its first full slice, and each slice's first number the next one, or -1. */
function chainSlices({ entries: states, terms, closed }: Gathered): void {
  for (let at = 0; at < terms.length; at++) states[firstValue(states, terms[at] as number)] = -1;
  for (let slice = closed.length - 3; slice >= 0; slice -= 3) {
    const term = closed[slice] as number;
    closed[slice] = states[term] as number;
    states[term] = slice;
  }
}
