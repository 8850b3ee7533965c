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
export const MOST_PARTS = 8;

/**
 * Splits at changes of case, between letters and digits, and at punctuation, and drops a possessive `'s`.
 * What was split is given whole too: `McDonald-Smith` has `Mc`, `Donald`, `Smith`, `McDonald` and `McDonaldSmith`.
 * The index's `TextWriter` does the same to bytes of ASCII, and a test holds the two together.
 */
export function splitWord(word: string): Piece[] {
  const bounds = boundsOfParts(word);
  const count = bounds.length / 2;
  const piece = (position: number, span: number): Piece => {
    let text = '';
    for (let at = 2 * position; at < 2 * (position + span); at += 2) text += word.slice(bounds[at], bounds[at + 1]);
    const [start, end] = [bounds[2 * position] as number, bounds[2 * (position + span) - 1] as number];
    return { text, start, end, position, span };
  };
  const pieces: Piece[] = [];
  for (let at = 0; at < count; at++) pieces.push(piece(at, 1));
  if (count < 2) return pieces;

  const unspaced = (at: number): boolean => UNSPACED.test((pieces[at] as Piece).text);
  let joinAll = count <= MOST_PARTS && !word.includes('//');
  for (let first = 0, at = 1; at <= count; at++) {
    const end = bounds[2 * at - 1] as number;
    const gap = at < count ? (bounds[2 * at] as number) - end : -1;
    const apart = unspaced(at - 1);
    if ((gap === 0 || (gap === 1 && isApostrophe(word.charCodeAt(end)))) && !apart && !unspaced(at)) continue;
    if (at - first > 1 && at - first <= 255) pieces.push(piece(first, at - first));
    if (apart || at - first === count) joinAll = false;
    first = at;
  }
  if (joinAll) pieces.push(piece(0, count));
  return pieces;
}

/** Where each part starts and ends. */
function boundsOfParts(word: string): number[] {
  const bounds: number[] = [];
  PART.lastIndex = 0;
  for (let found = PART.exec(word); found; found = PART.exec(word)) addPart(bounds, word, found.index, PART.lastIndex);
  return bounds;
}

function addPart(bounds: number[], word: string, start: number, end: number): void {
  const isS = end - start === 1 && (word.charCodeAt(start) | 0x20) === 0x73;
  if (!(isS && bounds.at(-1) === start - 1 && isApostrophe(word.charCodeAt(start - 1)))) bounds.push(start, end);
}

function isApostrophe(code: number): boolean {
  return code === 0x27 || code === 0x2019;
}
