import { toBytes, toNumbers } from './bytes.ts';

/**
 * A segment's documents in the order of one sort. Documents with the same key form a group, inside which they keep
 * the order of `tieOrder`. The layout is: the number of groups, where each starts among the documents, where each
 * one's key starts, the documents, and the keys.
 */
export function encodeSortColumn(
  keys: readonly (string | undefined)[],
  tieOrder: readonly number[],
): { data: Uint8Array; order: number[] } {
  const groups = Map.groupBy(tieOrder, (document) => keys[document] ?? '');
  const sorted = [...groups.keys()].sort();
  const order: number[] = [];
  const starts = [0];
  const keyStarts = [0];
  for (const key of sorted) {
    for (const document of groups.get(key) as number[]) order.push(document);
    starts.push(order.length);
    keyStarts.push((keyStarts.at(-1) as number) + Buffer.byteLength(key));
  }
  const numbers = toBytes([sorted.length].concat(starts, keyStarts, order));
  return { data: Buffer.concat([numbers, Buffer.from(sorted.join(''))]), order };
}

export class SortColumn {
  readonly groups: number;
  readonly starts: Uint32Array;
  readonly order: Uint32Array;
  readonly #keyStarts: Uint32Array;
  readonly #keys: Buffer;
  #groupOf: Uint16Array | undefined;

  constructor(data: Uint8Array, size: number) {
    const groups = toNumbers(data.subarray(0, 4))[0] as number;
    const length = (2 * groups + 3 + size) * 4;
    const numbers = toNumbers(data.subarray(0, length));
    this.groups = groups;
    this.starts = numbers.subarray(1, groups + 2);
    this.#keyStarts = numbers.subarray(groups + 2, 2 * groups + 3);
    this.order = numbers.subarray(2 * groups + 3);
    this.#keys = Buffer.from(data.buffer, data.byteOffset + length, data.length - length);
  }

  key(group: number): string {
    return this.#keys.toString('utf8', this.#keyStarts[group], this.#keyStarts[group + 1]);
  }

  keyLength(group: number): number {
    return (this.#keyStarts[group + 1] as number) - (this.#keyStarts[group] as number);
  }

  groupOf(document: number): number {
    if (!this.#groupOf) {
      this.#groupOf = new Uint16Array(this.order.length);
      for (let at = 0, group = 0; at < this.order.length; at++) {
        if (at === this.starts[group + 1]) group++;
        this.#groupOf[this.order[at] as number] = group;
      }
    }
    return this.#groupOf[document] as number;
  }
}
