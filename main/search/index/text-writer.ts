import { BODY_END, UNIT_END } from '#main/catalog/body.ts';
import { type Analyzer, LONGEST_WORD, signOf } from '#shared/search/analysis.ts';
import { MOST_PARTS } from '#shared/search/split.ts';
import { LONGEST_SPAN } from './layout.ts';
import { PackedText } from './packed-text.ts';
import type { PostingsWriter } from './postings-writer.ts';
import { Vocabulary } from './vocabulary.ts';
import { WordQueue } from './word-queue.ts';

/** The kinds of byte. Those from `MARK` to `FOREIGN` are bits, so that one number tells which of them a run has. */
const DIGIT = 0;
const CAPITAL = 1;
const SMALL = 2;
const MARK = 4;
const SIGN = 8;
const FOREIGN = 16;
const SPACE = 32;
const END = 33;
const DOUBLE_SLASH = 64;
const KINDS = Uint8Array.from({ length: 256 }, (_, byte) => {
  if (byte <= 0x20) return byte >= BODY_END && byte <= UNIT_END ? END : SPACE;
  if (byte >= 0x7f) return FOREIGN;
  const character = String.fromCharCode(byte);
  const kind = [/\d/, /[A-Z]/, /[a-z]/].findIndex((pattern) => pattern.test(character));
  return kind >= 0 ? kind : signOf(character) ? SIGN : MARK;
});
const APOSTROPHE = 0x27;
const SLASH = 0x2f;
/** Words are read four bytes at a time, and so past their end. */
const SPARE = 8;

/**
 * Turns text into occurrences, a unit of a record's body at a time. Runs of plain ASCII are cut into the pieces that
 * `splitWord` would give with no string being made, since strings were most of the cost of indexing.
 */
export class TextWriter {
  /** Where the next word stands in the document. */
  place = 0;
  readonly #postings: PostingsWriter;
  readonly #vocabulary: Vocabulary;
  readonly #queue: WordQueue;
  #bytes = Buffer.alloc(2 ** 16);
  #view = new DataView(this.#bytes.buffer);
  readonly #key = new PackedText();
  /** Where each part of a run starts and ends. */
  readonly #bounds = new Int32Array(2 * LONGEST_SPAN);
  readonly #joined = new DataView(new ArrayBuffer(LONGEST_WORD + SPARE));

  constructor(postings: PostingsWriter, analyzer: Analyzer) {
    this.#postings = postings;
    this.#vocabulary = new Vocabulary(postings, analyzer);
    this.#queue = new WordQueue(postings, this.#vocabulary);
  }

  /** The places that follow are in these bytes. */
  open(body: Uint8Array): void {
    this.#room(body.length).set(body);
  }

  /** The next call overwrites it. */
  key(start: number, end: number): PackedText {
    return this.#key.setBytes(this.#view, start, end);
  }

  /** Says where the next unit starts. */
  writeUnit(start: number, context: number): number {
    const bytes = this.#bytes;
    let at = start;
    for (let kind = KINDS[bytes[at] as number]; kind !== END; kind = KINDS[bytes[at] as number]) {
      at = kind === SPACE ? at + 1 : this.#writeRun(at, context);
    }
    return at + 1;
  }

  /** For text from elsewhere, once the body is done with. */
  write(text: string, context: number): void {
    const bytes = this.#room(3 * text.length);
    const end = bytes.write(text);
    bytes[end] = BODY_END;
    for (let at = 0; at <= end; ) at = this.writeUnit(at, context);
  }

  /** For a term that has no place in the text. */
  writeTerm(term: string): void {
    this.#postings.add(this.#vocabulary.whole(term), 0, 0, 1);
  }

  endDocument(): void {
    this.#queue.flush();
    this.#postings.endDocument();
    this.place = 0;
  }

  #room(length: number): Buffer {
    if (length + SPARE > this.#bytes.length) {
      this.#bytes = Buffer.alloc(2 * length);
      this.#view = new DataView(this.#bytes.buffer);
    }
    return this.#bytes;
  }

  /** Takes the characters up to the next space, and says where that is. */
  #writeRun(start: number, context: number): number {
    const bytes = this.#bytes;
    const bounds = this.#bounds;
    let at = start;
    let count = 0;
    let marks = 0;
    for (let kind = KINDS[bytes[at] as number] as number; kind < SPACE; ) {
      const from = at;
      if (kind >= MARK) {
        marks |= kind;
        if (bytes[at++] === SLASH && bytes[at] === SLASH) marks |= DOUBLE_SLASH;
        kind = KINDS[bytes[at] as number] as number;
        continue;
      }
      if (kind === DIGIT) {
        while (kind === DIGIT) kind = KINDS[bytes[++at] as number] as number;
      } else {
        while (kind === CAPITAL) kind = KINDS[bytes[++at] as number] as number;
        while (kind === SMALL) kind = KINDS[bytes[++at] as number] as number;
      }
      if (count === LONGEST_SPAN) marks |= FOREIGN;
      else if (count === 0 || !this.#isPossessive(from, at, count)) {
        bounds[2 * count] = from;
        bounds[2 * count++ + 1] = at;
      }
    }
    if (marks & FOREIGN || (count === 0 && marks & SIGN)) {
      this.#writeAnyRun(bytes.toString('utf8', start, at), context);
      return at;
    }
    for (let part = 0; part < count; part++) {
      const from = bounds[2 * part] as number;
      this.#queue.push(this.#view, from, (bounds[2 * part + 1] as number) - from, context, this.place + part, 1);
    }
    if (count > 1) this.#writeWholes(count, context, count <= MOST_PARTS && !(marks & DOUBLE_SLASH));
    this.place += count;
    return at;
  }

  #isPossessive(from: number, to: number, count: number): boolean {
    const bytes = this.#bytes;
    const afterPart = this.#bounds[2 * count - 1] === from - 1;
    return bytes[from - 1] === APOSTROPHE && afterPart && to - from === 1 && ((bytes[from] as number) | 0x20) === 0x73;
  }

  /** Parts that touch, or have only an apostrophe between them, make one word. So may all of them. */
  #writeWholes(count: number, context: number, joinAll: boolean): void {
    const bounds = this.#bounds;
    for (let first = 0, next = 1; next <= count; next++) {
      const end = bounds[2 * next - 1] as number;
      const gap = next < count ? (bounds[2 * next] as number) - end : -1;
      if (gap === 0 || (gap === 1 && this.#bytes[end] === APOSTROPHE)) continue;
      if (next - first > 1) this.#writeJoined(first, next, context);
      if (next === count && first > 0 && joinAll) this.#writeJoined(0, count, context);
      first = next;
    }
  }

  #writeJoined(first: number, next: number, context: number): void {
    const bounds = this.#bounds;
    const bytes = this.#bytes;
    const joined = this.#joined;
    let length = 0;
    for (let part = first; part < next; part++) {
      const end = bounds[2 * part + 1] as number;
      for (let at = bounds[2 * part] as number; at < end && length < LONGEST_WORD; at++)
        joined.setUint8(length++, bytes[at] as number);
    }
    this.#queue.push(joined, 0, length, context, this.place + next - 1, next - first);
  }

  #writeAnyRun(run: string, context: number): void {
    this.#queue.flush();
    const { places, words } = this.#vocabulary.run(run);
    for (const { term, last, span } of words) this.#postings.add(term, context, this.place + last, span);
    this.place += places;
  }
}
