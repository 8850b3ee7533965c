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
const UNSPACED_SET = String.raw`[[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}ーｰ]&&[\p{L}\p{Nl}]]`;
const CASELESS = String.raw`[[\p{Lo}\p{Lm}\p{M}\p{Cf}]--${UNSPACED_SET}]`;
const PART = new RegExp(
  String.raw`${UNSPACED_SET}[\p{M}\u1160-\u11ffﾞﾟ]*|\p{N}+|(?=\p{L})[\p{Lu}\p{Lt}${CASELESS}]*[\p{Ll}${CASELESS}]*`,
  'gv',
);
export const UNSPACED = new RegExp(UNSPACED_SET, 'v');
/** More parts than this make an address or a code that nobody would type run together. */
const MOST_PARTS = 8;

/**
 * Splits at changes of case, between letters and digits, and at punctuation, and drops a possessive `'s`.
 * What was split is given whole too: `McDonald-Smith` has `Mc`, `Donald`, `Smith`, `McDonald` and `McDonaldSmith`.
 */
export function splitWord(word: string): Piece[] {
  const ascii = /^[ -~]*$/.test(word);
  const parts: Piece[] = [];
  const add = (start: number, end: number): void => {
    const text = word.slice(start, end);
    const possessive =
      (text === 's' || text === 'S') && parts.at(-1)?.end === start - 1 && isApostrophe(word[start - 1]);
    if (!possessive) parts.push({ text, start, end, position: parts.length, span: 1 });
  };
  if (ascii) eachAsciiPart(word, add);
  else {
    PART.lastIndex = 0;
    for (let found = PART.exec(word); found; found = PART.exec(word)) add(found.index, PART.lastIndex);
  }
  if (parts.length < 2) return parts;

  const unspaced = (part: Piece | undefined): boolean => !ascii && UNSPACED.test(part?.text ?? '');
  const wholes: Piece[] = [];
  let first = 0;
  for (let at = 1; at <= parts.length; at++) {
    const before = parts[at - 1] as Piece;
    const next = parts[at];
    const touches = next?.start === before.end || (next?.start === before.end + 1 && isApostrophe(word[before.end]));
    if (touches && !unspaced(before) && !unspaced(next)) continue;
    if (at - first > 1 && at - first <= 255) wholes.push(joined(parts.slice(first, at)));
    first = at;
  }
  if (parts.length <= MOST_PARTS && wholes[0]?.span !== parts.length && !word.includes('//') && !parts.some(unspaced)) {
    wholes.push(joined(parts));
  }
  for (const whole of wholes) parts.push(whole);
  return parts;
}

/** Digits, or capitals and then small letters. A regular expression takes several times as long. */
function eachAsciiPart(word: string, visit: (start: number, end: number) => void): void {
  for (let start = 0; start < word.length; ) {
    let end = skip(word, start, 0x30, 0x39);
    if (end === start) end = skip(word, skip(word, start, 0x41, 0x5a), 0x61, 0x7a);
    if (end > start) visit(start, end);
    start = Math.max(end, start + 1);
  }
}

function skip(word: string, start: number, lowest: number, highest: number): number {
  let at = start;
  while (at < word.length && word.charCodeAt(at) >= lowest && word.charCodeAt(at) <= highest) at++;
  return at;
}

function isApostrophe(character: string | undefined): boolean {
  return character === "'" || character === '’';
}

function joined(parts: Piece[]): Piece {
  const { start, position } = parts[0] as Piece;
  let text = '';
  for (const part of parts) text += part.text;
  return { text, start, end: (parts.at(-1) as Piece).end, position, span: parts.length };
}
