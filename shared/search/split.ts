/** A stretch of a text between spaces. One with a `span` above 1 is several parts taken whole. */
export interface Piece {
  text: string;
  /** Where it stands in the text. */
  start: number;
  end: number;
  /** The number of its first part, from 0. */
  position: number;
  span: number;
}

/** Scripts that are written without spaces. Each character is a word, so that any run of them is a phrase. */
const UNSPACED_SET = String.raw`[[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\u30fc\uff70]&&[\p{L}\p{Nl}]]`;
const CASELESS = String.raw`[[\p{Lo}\p{Lm}\p{M}\p{Cf}]--${UNSPACED_SET}]`;
const PART = new RegExp(
  String.raw`${UNSPACED_SET}[\p{M}\u1160-\u11ff\uff9e\uff9f]*|\p{N}+|(?=\p{L})[\p{Lu}\p{Lt}${CASELESS}]*[\p{Ll}${CASELESS}]*`,
  'gv',
);
export const UNSPACED = new RegExp(UNSPACED_SET, 'v');
/** More parts than this make an address or a code that nobody would type run together. */
const MOST_PARTS = 8;
const OTHER = -1;
const CAPITAL = 1;
const SMALL = 2;
const ASCII_KINDS = Int8Array.from({ length: 128 }, (_, code) =>
  [/\d/, /[A-Z]/, /[a-z]/].findIndex((kind) => kind.test(String.fromCharCode(code))),
);

/**
 * Splits at changes of case, between letters and digits, and at punctuation, and drops a possessive `'s`.
 * What was split is given whole too: `McDonald-Smith` has `Mc`, `Donald`, `Smith`, `McDonald` and `McDonaldSmith`.
 */
export function splitWord(word: string): Piece[] {
  const pieces: Piece[] = [];
  eachPiece(word, (bounds, position, span) => {
    const [start, end] = [bounds[2 * position] as number, bounds[2 * (position + span) - 1] as number];
    pieces.push({ text: pieceText(word, bounds, position, span), start, end, position, span });
  });
  return pieces;
}

/** `splitWord` without its strings and objects. `bounds` are where each part starts and ends. */
export function eachPiece(
  word: string,
  visit: (bounds: readonly number[], position: number, span: number) => void,
): void {
  const plain = asciiParts(word);
  const bounds = plain ?? anyParts(word);
  const count = bounds.length / 2;
  for (let at = 0; at < count; at++) visit(bounds, at, 1);
  if (count < 2) return;

  const unspaced = (at: number): boolean => !plain && UNSPACED.test(pieceText(word, bounds, at, 1));
  let joinAll = count <= MOST_PARTS && !word.includes('//');
  for (let first = 0, at = 1; at <= count; at++) {
    const end = bounds[2 * at - 1] as number;
    const gap = at < count ? (bounds[2 * at] as number) - end : -1;
    const apart = unspaced(at - 1);
    if ((gap === 0 || (gap === 1 && isApostrophe(word.charCodeAt(end)))) && !apart && !unspaced(at)) continue;
    if (at - first > 1 && at - first <= 255) visit(bounds, first, at - first);
    if (apart || at - first === count) joinAll = false;
    first = at;
  }
  if (joinAll) visit(bounds, 0, count);
}

export function pieceText(word: string, bounds: readonly number[], position: number, span: number): string {
  let text = '';
  for (let at = 2 * position; at < 2 * (position + span); at += 2) text += word.slice(bounds[at], bounds[at + 1]);
  return text;
}

function anyParts(word: string): number[] {
  const bounds: number[] = [];
  PART.lastIndex = 0;
  for (let found = PART.exec(word); found; found = PART.exec(word)) addPart(bounds, word, found.index, PART.lastIndex);
  return bounds;
}

/** Digits, or capitals and then small letters, in a fraction of the expression's time. Undefined beyond ASCII. */
function asciiParts(word: string): number[] | undefined {
  const bounds: number[] = [];
  let start = 0;
  let before = OTHER;
  for (let at = 0; at <= word.length; at++) {
    const code = at < word.length ? word.charCodeAt(at) : 0;
    if (code > 0x7e) return undefined;
    const kind = ASCII_KINDS[code] as number;
    if (kind !== before && !(kind === SMALL && before === CAPITAL)) {
      if (before !== OTHER) addPart(bounds, word, start, at);
      start = at;
    }
    before = kind;
  }
  return bounds;
}

function addPart(bounds: number[], word: string, start: number, end: number): void {
  const isS = end - start === 1 && (word.charCodeAt(start) | 0x20) === 0x73;
  if (!(isS && bounds.at(-1) === start - 1 && isApostrophe(word.charCodeAt(start - 1)))) bounds.push(start, end);
}

function isApostrophe(code: number): boolean {
  return code === 0x27 || code === 0x2019;
}
