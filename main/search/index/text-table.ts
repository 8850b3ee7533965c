import { NumberList } from './bytes.ts';

const RECENT = 2 ** 14;
/** An entry is its hash, its length, its characters two to a number, and then its value. */
const HEAD = 2;

export function nextHash(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x0100_0193);
}

export function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = nextHash(hash, text.charCodeAt(at));
  return hash;
}

/**
 * Lists of numbers by text, looked up from a stretch of a longer string. A `Map` would need a new string for every word of
 * every record, which was half the cost of indexing. It is kept compact, since the rest is waiting for memory.
 */
export class TextTable {
  readonly #entries = new NumberList();
  /** Pairs of a hash and the place of its entry, or 0 for none. */
  #slots = new Int32Array(1024);
  /** The places of the entries found last. Common words stay here, in the processor's cache. */
  readonly #recent = new Int32Array(RECENT);
  #count = 0;

  constructor() {
    this.#entries.push(0);
  }

  /** Holds the values. It is replaced as the table grows. */
  get numbers(): Int32Array {
    return this.#entries.values;
  }

  /** Where the text's value starts in `numbers`, or -1. `hash` is `nextHash` over its characters, from 0. */
  find(text: string, start: number, end: number, hash: number): number {
    const entries = this.#entries.values;
    const valueAt = HEAD + ((end - start + 1) >> 1);
    const mixed = hash ^ (hash >>> 15);
    const recent = this.#recent[mixed & (RECENT - 1)] as number;
    if (entries[recent] === hash && holds(entries, recent, text, start, end)) return recent + valueAt;
    const slots = this.#slots;
    const mask = slots.length - 1;
    for (let slot = (mixed << 1) & mask; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      const entry = slots[slot + 1] as number;
      if (slots[slot] !== hash || !holds(entries, entry, text, start, end)) continue;
      this.#recent[mixed & (RECENT - 1)] = entry;
      return entry + valueAt;
    }
    return -1;
  }

  /** For a text that is not yet here. Answers as `find` would. */
  add(text: string, hash: number, value: readonly number[]): number {
    const entries = this.#entries;
    if (++this.#count * 3 > this.#slots.length) this.#grow();
    this.#place(hash, entries.length);
    entries.push(hash);
    entries.push(text.length);
    for (let at = 0; at < text.length; at += 2) entries.push(pair(text, at, text.length));
    for (const number of value) entries.push(number);
    return entries.length - value.length;
  }

  #place(hash: number, entry: number): void {
    const slots = this.#slots;
    const mask = slots.length - 1;
    let slot = ((hash ^ (hash >>> 15)) << 1) & mask;
    while (slots[slot + 1] !== 0) slot = (slot + 2) & mask;
    slots[slot] = hash;
    slots[slot + 1] = entry;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(old.length * 2);
    for (let slot = 0; slot < old.length; slot += 2) {
      if (old[slot + 1] !== 0) this.#place(old[slot] as number, old[slot + 1] as number);
    }
  }
}

function pair(text: string, at: number, end: number): number {
  return at + 1 < end ? text.charCodeAt(at) | (text.charCodeAt(at + 1) << 16) : text.charCodeAt(at);
}

function holds(entries: Int32Array, entry: number, text: string, start: number, end: number): boolean {
  if (entry === 0 || entries[entry + 1] !== end - start) return false;
  for (let at = start, kept = entry + HEAD; at < end; at += 2, kept++)
    if (entries[kept] !== pair(text, at, end)) return false;
  return true;
}
