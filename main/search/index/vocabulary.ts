import { type Analyzer, foldWord, LONGEST_WORD, signOf } from '#shared/search/analysis.ts';
import { splitWord } from '#shared/search/split.ts';
import { wordTerm } from './layout.ts';
import { PackedText, unpack } from './packed-text.ts';
import type { PostingsWriter } from './postings-writer.ts';

/** The words of some characters between spaces, and how many places they take. */
interface Run {
  places: number;
  words: { term: number; last: number; span: number }[];
}

const NO_TERM = -1;
/** Scripts without spaces seldom repeat a run, and would fill the memory. */
const MOST_RUNS = 50_000;

/** Gives the numbers of a segment's terms. A word is stemmed once, however often it occurs. */
export class Vocabulary {
  readonly #postings: PostingsWriter;
  readonly #analyzer: Analyzer;
  readonly #key = new PackedText();
  readonly #filed = new PackedText();
  readonly #characters = new Uint16Array(LONGEST_WORD + 1);
  #runs = new Map<string, Run>();
  readonly #pieces = new Map<string, number>();

  constructor(postings: PostingsWriter, analyzer: Analyzer) {
    this.#postings = postings;
    this.#analyzer = analyzer;
  }

  /** For a word from `PackedText.setWord` that the postings lack. */
  addPlain(key: PackedText): number {
    // Most of a catalog's distinct words are numbers and codes, which have no stem.
    if (key.hasDigit) return this.#postings.addTerm(key);
    const characters = this.#characters;
    const length = unpack(key.numbers, key.start, key.start + key.size, characters, 0) - 1;
    const codes: number[] = [];
    for (let at = 0; at < length; at++) codes.push(characters[at] as number);
    return this.#addWord(key, String.fromCharCode(...codes));
  }

  /** A term that is filed as it is. */
  whole(text: string): number {
    const term = this.#postings.find(this.#key.set(text));
    return term >= 0 ? term : this.#postings.addTerm(this.#key);
  }

  run(text: string): Run {
    let run = this.#runs.get(text);
    if (!run) {
      if (this.#runs.size >= MOST_RUNS) this.#runs = new Map();
      run = this.#analyzed(text);
      this.#runs.set(text, run);
    }
    return run;
  }

  #analyzed(text: string): Run {
    const words: Run['words'] = [];
    let places = 0;
    // It may still hold spaces from beyond ASCII.
    for (const run of text.split(/\s+/)) {
      const first = places;
      for (const { text: piece, position, span } of splitWord(run)) {
        const term = this.#piece(piece);
        if (term === NO_TERM) continue;
        places = Math.max(places, first + position + span);
        words.push({ term, last: first + position + span - 1, span });
      }
      const sign = places === first ? signOf(run) : undefined;
      if (sign) words.push({ term: this.whole(wordTerm(sign, sign)), last: first, span: 1 });
    }
    return { places, words };
  }

  #piece(text: string): number {
    let term = this.#pieces.get(text);
    if (term === undefined) {
      const word = foldWord(text);
      term = word === '' ? NO_TERM : this.#postings.find(this.#key.set(wordTerm(word, word)));
      if (word !== '' && term < 0) term = this.#addWord(this.#key, word);
      this.#pieces.set(text, term);
    }
    return term;
  }

  /** A word is looked up as it is written, and filed by its stem. */
  #addWord(key: PackedText, text: string): number {
    const stem = this.#analyzer.stem(text);
    return this.#postings.addTerm(key, stem === text ? undefined : this.#filed.set(wordTerm(stem, text)));
  }
}
