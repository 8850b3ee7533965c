import { NumberList } from './bytes.ts';

export interface BuiltFacet {
  /** Where each document's values start. */
  starts: Uint32Array;
  /** Places in `texts`. */
  values: Uint32Array;
  /** A JSON array of `count` texts. */
  texts: string;
  count: number;
}

/** Gathers one facet's values for the documents of a segment. */
export class FacetWriter {
  readonly #documents: readonly unknown[];
  readonly #starts = new NumberList();
  readonly #values = new NumberList();
  /** By the JSON of a text, which is a copy: a text that was cut from a record would keep all of it in memory. */
  readonly #numbers = new Map<string, number>();

  /** `documents` are those that the segment has so far. */
  constructor(documents: readonly unknown[]) {
    this.#documents = documents;
  }

  get empty(): boolean {
    return this.#values.length === 0;
  }

  numberOf(text: string): number {
    const json = JSON.stringify(text);
    let number = this.#numbers.get(json);
    if (number === undefined) {
      number = this.#numbers.size;
      this.#numbers.set(json, number);
    }
    return number;
  }

  /** Gives the next document a value, unless it has it already. */
  add(number: number): void {
    const values = this.#values;
    for (let at = this.#open(); at < values.length; at++) if (values.values[at] === number) return;
    values.push(number);
  }

  build(): BuiltFacet {
    this.#open();
    const [starts, values] = [new Uint32Array(this.#starts.view()), new Uint32Array(this.#values.view())];
    return { starts, values, texts: `[${[...this.#numbers.keys()].join()}]`, count: this.#numbers.size };
  }

  #open(): number {
    const starts = this.#starts;
    while (starts.length <= this.#documents.length) starts.push(this.#values.length);
    return starts.values[starts.length - 1] as number;
  }
}
