import { isAscii, isUtf8 } from 'node:buffer';
import type { Warn } from '#shared/exchange/charsets/table.ts';
import { ENCODINGS, type Encoding } from '#shared/exchange/encodings.ts';
import { type Decode, decoderOf, UTF8_SEQUENCE } from './code-pages.ts';
import { CANDIDATES, highBytes, plausibility, tellingWords } from './plausibility.ts';

/** An escape that switches MARC-8 to another script, or to subscripts and the like. */
export const MARC8_ESCAPE = /\x1b(?:[gbp]|\$?[(,)-]!?[1-4NQS]|\$1)/;
/** How many of the stretches that are not UTF-8 are weighed to guess a file's encoding. */
const SAMPLES = 60;

/** Whether bytes that are not valid UTF-8 are still mostly that. */
export function mostlyUtf8(bytes: string): boolean {
  const sequences = bytes.match(UTF8_SEQUENCE)?.length ?? 0;
  return sequences > 0 && sequences >= bytes.replace(UTF8_SEQUENCE, '').replace(/[\0-\x7f]/g, '').length;
}

/** Works out the encoding of one input, from its start and from each record, and remembers what it used. */
export class Decoder {
  /** Named by the user, or by a mark of UTF-16. It is never doubted. */
  readonly chosen: Encoding | undefined;
  /** How many records needed each encoding. */
  readonly used = new Map<Encoding, number>();
  /** Whether any record was read by a guess. */
  guessed = false;
  /** What an XML declaration says. */
  declared: Encoding | undefined;
  readonly #head: Buffer;
  #scores: Map<Encoding, number> | undefined;
  #weighed = 0;
  #doubted: string | undefined;
  #textGuess: Encoding | undefined;

  constructor(head: Buffer, chosen: Encoding | undefined) {
    this.#head = head;
    this.chosen = chosen;
  }

  /** One that starts afresh. */
  twin(): Decoder {
    return new Decoder(this.#head, this.chosen);
  }

  /** A few stretches of the input that are not ASCII, one character a byte, to show how an encoding reads them. */
  example(): string {
    const samples = this.#samples();
    const text = (samples.length > 0 ? samples : [this.#doubted ?? this.#head.toString('latin1')]).join('\n');
    const stretches = text.replace(/\x1f.|<[^<>]*>|\$[a-z\d]/g, '\n').split(/[\0-\x1a\x1c-\x1f;"]/);
    const around = (stretch: string): string => {
      const from = stretch.lastIndexOf(' ', Math.max(0, stretch.search(/[\x80-\xff]/) - 15)) + 1;
      return stretch.slice(from, from + 45).trim();
    };
    const telling = stretches.filter((stretch) => /[\x80-\xff]/.test(stretch)).map(around);
    return [...new Set(telling)].slice(0, 3).join(' / ');
  }

  /** Whether the input begins with text that needs converting. */
  get legacy(): boolean {
    this.#fileScores();
    return this.#weighed > 0;
  }

  /** The candidates, the most plausible first. */
  ranking(): Encoding[] {
    const scores = this.#fileScores();
    return CANDIDATES.toSorted((a, b) => (scores.get(b) ?? 0) - (scores.get(a) ?? 0));
  }

  /**
   * The encoding of bytes that are not UTF-8. `expected` is what the format or the record leads one to expect, and the
   * file's start speaks too, but a file can mix records from many systems, so clear evidence in these bytes wins.
   */
  guess(bytes: string, expected: Encoding): Encoding {
    if (MARC8_ESCAPE.test(bytes) || (expected === 'marc-8' && /&#x[\dA-F]{4};/.test(bytes))) return 'marc-8';
    this.#doubted ??= bytes;
    const words = tellingWords(bytes);
    const size = highBytes(words);
    const file = this.#fileScores();
    const share = (encoding: Encoding): number => (file.get(encoding) ?? 0) / Math.max(1, this.#weighed);
    const favour = (encoding: Encoding): number =>
      (share(encoding) >= 1.2 ? share(encoding) * Math.min(2, this.#weighed / 8) : 0) +
      (encoding === expected ? 0.75 + size * 0.2 : 0);
    const own = plausibility(words, expected);
    // Among many records that are as expected, one with an odd diacritic is more likely a slip than another encoding.
    const enough = this.#weighed >= 16 && share(expected) >= 1.25 ? -0.5 : 1.5;
    if (own >= size * enough && CANDIDATES.every((other) => share(other) <= share(expected))) return expected;
    let [best, most] = [expected, own + favour(expected)];
    for (const encoding of CANDIDATES) {
      const score = plausibility(words, encoding) + favour(encoding);
      if (score > most) [best, most] = [encoding, score];
    }
    return best;
  }

  /** For a text format, which has one encoding throughout: the one that this piece of it is to be read in. */
  #encodingOf(bytes: Buffer, warn: Warn): Encoding {
    if (this.chosen) return this.chosen;
    if (isAscii(bytes)) return 'utf-8';
    const encoding = this.#detect(bytes);
    const first = !this.used.has(encoding);
    this.count(encoding);
    if (first && this.declared && encoding !== this.declared) {
      warn(
        `The file says that it is ${ENCODINGS[this.declared]}, but its bytes are ${ENCODINGS[encoding]}, and were read as that.`,
      );
    } else if (first && !this.declared && encoding !== 'utf-8') {
      warn(
        `The file is not UTF-8. It was read as ${ENCODINGS[encoding]}, which is a guess: if letters look wrong, choose another encoding.`,
      );
    }
    return encoding;
  }

  /** A piece of a text format as text. It is `recoded` if it was not Unicode. */
  text(bytes: Buffer, warn: Warn): { text: string; recoded: boolean } {
    const encoding = this.#encodingOf(bytes, warn);
    const recoded = !encoding.startsWith('utf');
    if (!recoded && isUtf8(bytes)) return { text: bytes.toString(), recoded };
    return {
      text: decoderOf(encoding)(bytes.toString('latin1'), (fault) => warn(`In this record, ${fault}.`)),
      recoded,
    };
  }

  /** Reads the valid UTF-8 in bytes as that, and a subfield that has none by a guess. */
  mixed(): Decode {
    return (bytes, warn) => {
      if (!/[\x80-\xff]/.test(bytes) || bytes.search(UTF8_SEQUENCE) >= 0) return decoderOf('utf-8')(bytes, warn);
      const encoding = this.guess(bytes, 'windows-1252');
      const words = tellingWords(bytes);
      if (plausibility(words, encoding) <= 0) return decoderOf('utf-8')(bytes, warn);
      warn(`text that is not UTF-8 was read as ${ENCODINGS[encoding]}`);
      return decoderOf(encoding)(bytes, warn);
    };
  }

  count(encoding: Encoding): void {
    this.used.set(encoding, (this.used.get(encoding) ?? 0) + 1);
  }

  #detect(bytes: Buffer): Encoding {
    if (isUtf8(bytes)) return 'utf-8';
    const binary = bytes.toString('latin1');
    if (this.declared && !this.declared.startsWith('utf')) return this.declared;
    if (mostlyUtf8(binary)) return 'utf-8';
    this.guessed = true;
    if (!this.#textGuess) {
      const sample = this.#samples().join(' ');
      this.#textGuess = this.guess(sample || binary, 'windows-1252');
    }
    return this.#textGuess;
  }

  /** The records or lines at the start that are not UTF-8. The last, which is cut off, is left out. */
  #samples(): string[] {
    const text = this.#head.toString('latin1');
    const pieces = text.split(text.includes('\x1d') ? '\x1d' : /[\r\n]/);
    return pieces
      .values()
      .take(Math.max(1, pieces.length - 1))
      .filter((piece) => !isUtf8(Buffer.from(piece, 'latin1')) && !mostlyUtf8(piece))
      .take(SAMPLES)
      .toArray();
  }

  #fileScores(): Map<Encoding, number> {
    if (this.#scores) return this.#scores;
    // Between MARC-8's escapes, the bytes above 7F are of other scripts.
    const samples = this.#samples().map((sample) => tellingWords(sample.replace(/\x1b[^\x1e]*/g, '')).slice(0, 20));
    this.#weighed = highBytes(samples.flat());
    const total = (encoding: Encoding): number =>
      samples.reduce((sum, words) => sum + plausibility(words, encoding), 0);
    this.#scores = new Map(CANDIDATES.map((encoding) => [encoding, total(encoding)]));
    return this.#scores;
  }
}
