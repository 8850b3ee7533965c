import { VarintReader } from './bytes.ts';

/** The stretches of a segment's terms, in order. */
export interface Blocks {
  /** The terms of each block, a line each. */
  terms: string[];
  /** Each block in turn: the length of each term's postings, and then the postings. */
  postings: Uint8Array<ArrayBuffer>;
  /** Where each block ends in `postings`. */
  ends: number[];
}

/**
 * Steps through one term's occurrences. Each is stored as the step from the term's last document, its context, and the
 * place of its last word, doubled; an odd place is followed by a span.
 */
export class Occurrences extends VarintReader {
  document = 0;
  context = 0;
  place = 0;
  span = 1;

  advance(): boolean {
    if (this.at >= this.bytes.length) return false;
    this.document += this.next();
    this.context = this.next();
    const place = this.next();
    this.place = place >>> 1;
    this.span = place & 1 ? this.next() : 1;
    return true;
  }
}
