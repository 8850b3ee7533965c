import { type Analyzer, LONGEST_WORD, signOf } from '#shared/search/analysis.ts';
import { eachPiece, pieceText } from '#shared/search/split.ts';
import { wordTerm } from './layout.ts';
import { PackedText } from './packed-text.ts';
import type { PostingsWriter } from './postings-writer.ts';
import { TextTable } from './text-table.ts';

const NO_TERM = -1;

/** Turns text into occurrences. The pipeline sees each word once in a segment, however often it occurs. */
export class TextWriter {
  readonly #postings: PostingsWriter;
  readonly #analyzer: Analyzer;
  /** For each run of characters between spaces: its places, its number of words, and each word's term and last place * 256 + span. */
  readonly #runs = new TextTable();
  /** The term of each word that went through the pipeline. */
  readonly #words = new TextTable();
  readonly #run = new PackedText();
  readonly #word = new PackedText();

  constructor(postings: PostingsWriter, analyzer: Analyzer) {
    this.#postings = postings;
    this.#analyzer = analyzer;
  }

  /** Returns the place after the text's last word. */
  write(text: string, context: number, first: number): number {
    const postings = this.#postings;
    const run = this.#run;
    const { length } = text;
    let place = first;
    for (let start = 0, end = 0; start < length; start = ++end) {
      end = run.setRun(text, start);
      if (end === start) continue;
      let at = this.#runs.find(run);
      if (at < 0) at = this.#analyzeRun(text.slice(start, end));
      const values = this.#runs.numbers;
      const places = values[at++] as number;
      for (let words = values[at++] as number; words > 0; words--, at += 2) {
        const stretch = values[at + 1] as number;
        postings.add(values[at] as number, context, place + (stretch >>> 8), stretch & 0xff);
      }
      place += places;
    }
    return place;
  }

  /** For a term that has no place in the text. */
  writeTerm(term: string): void {
    this.#postings.add(this.#numbered(term), 0, 0, 1);
  }

  #analyzeRun(text: string): number {
    const runs = this.#runs;
    runs.add(this.#run);
    const head = runs.append(0);
    runs.append(0);
    let places = 0;
    let words = 0;
    const keep = (term: number, last: number, span: number): void => {
      runs.append(term);
      runs.append((last << 8) | span);
      words++;
    };
    eachPiece(text, (bounds, position, span) => {
      const term = this.#termOf(text, bounds, position, span);
      if (term === NO_TERM) return;
      places = Math.max(places, position + span);
      keep(term, position + span - 1, span);
    });
    const sign = places === 0 ? signOf(text) : undefined;
    if (sign) keep(this.#numbered(wordTerm(sign, sign)), 0, 1);
    runs.numbers[head] = places;
    runs.numbers[head + 1] = words;
    return head;
  }

  #termOf(run: string, bounds: readonly number[], position: number, span: number): number {
    const packed = this.#word;
    packed.start(run.length + 1);
    let length = 0;
    let digits = false;
    let all = 0;
    for (let part = 2 * position; part < 2 * (position + span); part += 2) {
      for (let at = bounds[part] as number; at < (bounds[part + 1] as number); at++, length++) {
        const code = run.charCodeAt(at);
        digits ||= code <= 0x39;
        all |= code;
        packed.push(code >= 0x41 && code <= 0x5a ? code + 0x20 : code);
      }
    }
    // Most of a catalog's distinct words are numbers and codes, of which the pipeline changes only the case.
    if (digits && all < 0x80 && length <= LONGEST_WORD) {
      packed.push(0x20);
      return this.#postings.term(packed);
    }
    const words = this.#words;
    const at = words.find(packed);
    if (at >= 0) return words.numbers[at] as number;
    words.add(packed);
    const word = this.#analyzer.piece(pieceText(run, bounds, position, span));
    const term = word ? this.#numbered(wordTerm(word.stem, word.text)) : NO_TERM;
    words.append(term);
    return term;
  }

  #numbered(term: string): number {
    return this.#postings.term(this.#word.set(term));
  }
}
