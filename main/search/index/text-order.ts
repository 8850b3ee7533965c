import { unpack } from './packed-text.ts';

/** Up to this many texts are sorted by insertion. */
const FEW = 10;

/** Some entries of a `TextTable`, in the order of their texts, which all differ. */
export function sortedEntries(entries: Int32Array, members: Int32Array): Int32Array {
  const count = members.length;
  // Each pair is an entry and four bytes of its text, which the machine sorts as one number.
  const pairs = new Int32Array(count * 2);
  const wholes = new BigUint64Array(pairs.buffer);
  for (let at = 0; at < count; at++) pairs[2 * at] = members[at] as number;
  const groups = [0, count, 0];
  while (groups.length > 0) {
    const depth = groups.pop() as number;
    const end = groups.pop() as number;
    const start = groups.pop() as number;
    readKeys(entries, pairs, start, end, depth);
    if (end - start > FEW) wholes.subarray(start, end).sort();
    else sortFew(pairs, start, end);
    noteTies(pairs, start, end, depth + 1, groups);
  }
  for (let at = 0; at < count; at++) pairs[at] = pairs[2 * at] as number;
  return pairs.subarray(0, count);
}

/** The first number of an entry's value. */
export function firstValue(entries: Int32Array, entry: number): number {
  return entries[entry + 1 + (entries[entry] as number)] as number;
}

let characters = new Uint16Array(2 ** 12);

/** The texts of some entries, a line each. */
export function linesOf(entries: Int32Array, members: Int32Array): string {
  let most = 0;
  for (let at = 0; at < members.length; at++) most += 4 * (entries[members[at] as number] as number) + 1;
  if (most > characters.length) characters = new Uint16Array(2 * most);
  let length = 0;
  for (let at = 0; at < members.length; at++) {
    const entry = members[at] as number;
    length = unpack(entries, entry + 1, entry + 1 + (entries[entry] as number), characters, length);
    characters[length++] = 0x0a;
  }
  return Buffer.from(characters.buffer, 0, 2 * (length - 1)).toString('utf16le');
}

function readKeys(entries: Int32Array, pairs: Int32Array, start: number, end: number, depth: number): void {
  for (let at = 2 * start; at < 2 * end; at += 2) {
    const entry = pairs[at] as number;
    pairs[at + 1] = depth < (entries[entry] as number) ? (entries[entry + 1 + depth] as number) : 0;
  }
}

function noteTies(pairs: Int32Array, start: number, end: number, depth: number, groups: number[]): void {
  for (let first = start, at = start + 1; at <= end; at++) {
    if (at < end && pairs[2 * at + 1] === pairs[2 * first + 1]) continue;
    if (at - first > 1) groups.push(first, at, depth);
    first = at;
  }
}

function sortFew(pairs: Int32Array, start: number, end: number): void {
  for (let next = 2 * start + 2; next < 2 * end; next += 2) {
    const entry = pairs[next] as number;
    const key = pairs[next + 1] as number;
    let at = next;
    for (; at > 2 * start && (pairs[at - 1] as number) >>> 0 > key >>> 0; at -= 2) {
      pairs[at] = pairs[at - 2] as number;
      pairs[at + 1] = pairs[at - 1] as number;
    }
    pairs[at] = entry;
    pairs[at + 1] = key;
  }
}
