import { LONGEST_WORD } from '#shared/search/analysis.ts';
import { PackedText } from './packed-text.ts';
import type { PostingsWriter } from './postings-writer.ts';
import type { Vocabulary } from './vocabulary.ts';

const WORDS = 256;

/**
 * Words of ASCII letters and digits on their way to the postings. Looking one up is mostly waiting for memory, and a
 * processor can wait for many at once.
 */
export class WordQueue {
  readonly #postings: PostingsWriter;
  readonly #vocabulary: Vocabulary;
  /** Holds the words one after another. */
  readonly #key = new PackedText(WORDS * (LONGEST_WORD / 4 + 1));
  readonly #hashes = new Int32Array(WORDS);
  /** Each word's size, context, place and span. */
  readonly #rows = new Int32Array(WORDS * 4);
  #count = 0;

  constructor(postings: PostingsWriter, vocabulary: Vocabulary) {
    this.#postings = postings;
    this.#vocabulary = vocabulary;
  }

  push(bytes: DataView, start: number, length: number, context: number, place: number, span: number): void {
    const key = this.#key;
    const rows = this.#rows;
    const row = 4 * this.#count;
    key.setWord(bytes, start, Math.min(length, LONGEST_WORD));
    key.start += key.size;
    rows[row] = key.size;
    rows[row + 1] = context;
    rows[row + 2] = place;
    rows[row + 3] = span;
    this.#hashes[this.#count++] = key.hash;
    if (this.#count === WORDS) this.flush();
  }

  flush(): void {
    const postings = this.#postings;
    const key = this.#key;
    const rows = this.#rows;
    const count = this.#count;
    postings.prefetch(this.#hashes, count);
    key.start = 0;
    for (let word = 0, row = 0; word < count; word++, row += 4) {
      key.hash = this.#hashes[word] as number;
      key.size = rows[row] as number;
      const known = postings.find(key);
      const term = known < 0 ? this.#vocabulary.addPlain(key) : known;
      postings.add(term, rows[row + 1] as number, rows[row + 2] as number, rows[row + 3] as number);
      key.start += key.size;
    }
    key.start = 0;
    this.#count = 0;
  }
}
