import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Parcel, State } from './parcel.ts';

/**
 * The parcels of one export, as numbers: for each, how many members it has (negative for a deletion), and then each
 * member's id and version as steps from the last. Steps repeat, so a million records pack into a few kilobytes.
 */
export class Manifest implements Iterable<Parcel> {
  readonly #numbers: number[];
  #last = [0, 0] as [number, number];

  constructor(packed?: Uint8Array) {
    this.#numbers = packed ? JSON.parse(inflateRawSync(packed).toString()) : [];
  }

  add({ state, deleted }: Parcel): void {
    this.#numbers.push(deleted ? -state.length : state.length);
    for (const member of state) {
      this.#numbers.push(member[0] - this.#last[0], member[1] - this.#last[1]);
      this.#last = member;
    }
  }

  pack(): Uint8Array {
    return deflateRawSync(JSON.stringify(this.#numbers));
  }

  *[Symbol.iterator](): Generator<Parcel> {
    let [at, id, version] = [0, 0, 0];
    const next = (): number => this.#numbers[at++] ?? 0;
    while (at < this.#numbers.length) {
      const size = next();
      const state = Array.from({ length: Math.abs(size) }, () => {
        id += next();
        version += next();
        return [id, version];
      });
      yield { state: state as State, deleted: size < 0 };
    }
  }
}
