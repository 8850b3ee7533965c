import { VarintReader } from './bytes.ts';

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
