import { type Analyzer, signOf } from '#shared/search/analysis.ts';
import { splitWord } from '#shared/search/split.ts';
import { wordTerm } from './layout.ts';
import type { PostingsWriter } from './postings.ts';
import { hashOf, nextHash, TextTable } from './text-table.ts';

const NO_TERM = -2;

/** Turns text into occurrences. The pipeline sees each word once in a segment, however often it occurs. */
export class TextWriter {
  readonly #postings: PostingsWriter;
  readonly #analyzer: Analyzer;
  /** For each run of characters between spaces: its places, its number of words, and each word's term, last place and span. */
  readonly #runs = new TextTable();
  /** The term of each word, as written and as folded, and of each whole value. */
  readonly #terms = new TextTable();

  constructor(postings: PostingsWriter, analyzer: Analyzer) {
    this.#postings = postings;
    this.#analyzer = analyzer;
  }

  /** Returns the place after the text's last word. */
  write(text: string, context: number, first: number): number {
    const postings = this.#postings;
    let place = first;
    let start = 0;
    let hash = 0;
    for (let end = 0; end <= text.length; end++) {
      const code = end < text.length ? text.charCodeAt(end) : 0;
      if (code > 0x20 && (code < 0xa0 || !/\s/.test(text[end] as string))) {
        hash = nextHash(hash, code);
        continue;
      }
      if (end > start) {
        let at = this.#runs.find(text, start, end, hash);
        if (at < 0) at = this.#analyzeRun(text.slice(start, end), hash);
        const values = this.#runs.numbers;
        const places = values[at++] as number;
        for (let words = values[at++] as number; words > 0; words--, at += 3) {
          postings.add(values[at] as number, context, place + (values[at + 1] as number), values[at + 2] as number);
        }
        place += places;
      }
      start = end + 1;
      hash = 0;
    }
    return place;
  }

  /** For a term that has no place in the text. */
  writeTerm(term: string): void {
    this.#postings.add(this.#numbered(term, term), 0, 0, 1);
  }

  #analyzeRun(run: string, hash: number): number {
    const analysis = [0, 0];
    let places = 0;
    for (const { text, position, span } of splitWord(run)) {
      const term = this.#termOf(text);
      if (term === NO_TERM) continue;
      places = Math.max(places, position + span);
      analysis.push(term, position + span - 1, span);
    }
    const sign = places === 0 ? signOf(run) : undefined;
    if (sign) analysis.push(this.#numbered(sign, wordTerm(sign, sign)), 0, 1);
    analysis[0] = places;
    analysis[1] = (analysis.length - 2) / 3;
    return this.#runs.add(run, hash, analysis);
  }

  #termOf(piece: string): number {
    const hash = hashOf(piece);
    const at = this.#terms.find(piece, 0, piece.length, hash);
    if (at >= 0) return this.#terms.numbers[at] as number;
    const word = this.#analyzer.piece(piece);
    let number = NO_TERM;
    if (word?.text === piece) number = this.#postings.newTerm(wordTerm(word.stem, piece));
    else if (word) number = this.#numbered(word.text, wordTerm(word.stem, word.text));
    this.#terms.add(piece, hash, [number]);
    return number;
  }

  #numbered(text: string, term: string): number {
    const hash = hashOf(text);
    const at = this.#terms.find(text, 0, text.length, hash);
    // A piece that was dropped may be a sign.
    const known = at < 0 ? NO_TERM : (this.#terms.numbers[at] as number);
    if (known !== NO_TERM) return known;
    const number = this.#postings.newTerm(term);
    this.#terms.add(text, hash, [number]);
    return number;
  }
}
