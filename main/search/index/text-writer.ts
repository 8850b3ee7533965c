import { type Analyzer, signOf } from '#shared/search/analysis.ts';
import { splitWord } from '#shared/search/split.ts';
import { NumberList } from './bytes.ts';
import { wordTerm } from './layout.ts';
import type { PostingsWriter } from './postings.ts';
import { hashOf, nextHash, TextTable } from './text-table.ts';

const NO_TERM = -2;

/** Turns text into occurrences. The pipeline sees each word once in a segment, however often it occurs. */
export class TextWriter {
  readonly #postings: PostingsWriter;
  readonly #analyzer: Analyzer;
  /** For each run of characters between spaces, where its analysis is. */
  readonly #runs = new TextTable();
  /** For each run: how many places it takes, how many words it has, and each word's term, last place and span. */
  readonly #analyses = new NumberList();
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
        let at = this.#runs.get(text, start, end, hash);
        if (at < 0) at = this.#analyzeRun(text.slice(start, end), hash);
        const { values } = this.#analyses;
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
    const analyses = this.#analyses;
    const start = analyses.length;
    let places = 0;
    analyses.push(0);
    analyses.push(0);
    for (const { text, position, span } of splitWord(run)) {
      const term = this.#termOf(text);
      if (term === NO_TERM) continue;
      places = Math.max(places, position + span);
      this.#addWord(term, position + span - 1, span);
    }
    const sign = places === 0 ? signOf(run) : undefined;
    if (sign) this.#addWord(this.#numbered(sign, wordTerm(sign, sign)), 0, 1);
    analyses.values[start] = places;
    analyses.values[start + 1] = (analyses.length - start - 2) / 3;
    this.#runs.add(run, hash, start);
    return start;
  }

  #addWord(term: number, place: number, span: number): void {
    this.#analyses.push(term);
    this.#analyses.push(place);
    this.#analyses.push(span);
  }

  #termOf(piece: string): number {
    const hash = hashOf(piece);
    const known = this.#terms.get(piece, 0, piece.length, hash);
    if (known !== -1) return known;
    const word = this.#analyzer.piece(piece);
    let number = NO_TERM;
    if (word?.text === piece) number = this.#postings.newTerm(wordTerm(word.stem, piece));
    else if (word) number = this.#numbered(word.text, wordTerm(word.stem, word.text));
    this.#terms.add(piece, hash, number);
    return number;
  }

  #numbered(text: string, term: string): number {
    const hash = hashOf(text);
    let number = this.#terms.get(text, 0, text.length, hash);
    if (number < 0) {
      number = this.#postings.newTerm(term);
      this.#terms.add(text, hash, number);
    }
    return number;
  }
}
