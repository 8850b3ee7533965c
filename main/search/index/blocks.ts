import { writeVarint } from './bytes.ts';
import type { Gathered } from './postings-writer.ts';
import { firstValue, linesOf, sortedEntries } from './text-order.ts';

const BLOCK_TERMS = 96;
const BLOCK_BYTES = 3000;
const LONGEST_VARINT = 5;

/** A segment's terms in order, cut into stretches. */
export interface Blocks {
  /** Each block's terms, a line each. */
  terms: string[];
  /** For each block, the length of each term's postings and then the postings. */
  bytes: Uint8Array<ArrayBuffer>;
  /** Where each block's bytes end. */
  ends: number[];
}

/** This uses up what was gathered. */
export function blocksOf(gathered: Gathered): Blocks {
  const blocks = new BlockCutter(gathered).cut();
  // The collector would keep them while the next segment grew.
  for (const { buffer } of [gathered.entries, gathered.pool]) buffer.transfer(0);
  return blocks;
}

class BlockCutter {
  readonly #gathered: Gathered;
  readonly #members = new Int32Array(BLOCK_TERMS);
  readonly #bytes: Uint8Array<ArrayBuffer>;
  #used = 0;

  constructor(gathered: Gathered) {
    this.#gathered = gathered;
    this.#bytes = new Uint8Array(gathered.pool.length + gathered.terms.length * LONGEST_VARINT);
    chainSlices(gathered);
  }

  cut(): Blocks {
    const { entries, terms: unsorted } = this.#gathered;
    const terms: string[] = [];
    const ends: number[] = [];
    for (let rest = sortedEntries(entries, unsorted); rest.length > 0; ) {
      const count = this.#cutOne(rest);
      terms.push(linesOf(entries, rest.subarray(0, count)));
      ends.push(this.#used);
      rest = rest.subarray(count);
    }
    return { terms, bytes: this.#bytes, ends };
  }

  /** Says how many terms it took. */
  #cutOne(order: Int32Array): number {
    const { entries } = this.#gathered;
    let count = 0;
    let size = 0;
    let at = this.#used;
    for (; count < order.length && count < BLOCK_TERMS; count++) {
      const term = firstValue(entries, order[count] as number);
      const length = this.#lengthOf(term);
      // A common word has a block to itself, so that its neighbours are read without it.
      if (count > 0 && size + length > BLOCK_BYTES) break;
      this.#members[count] = term;
      at = writeVarint(this.#bytes, at, length);
      size += length;
    }
    for (let member = 0; member < count; member++) at = this.#copyTerm(this.#members[member] as number, at);
    this.#used = at;
    return count;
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
