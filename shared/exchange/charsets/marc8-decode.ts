import { ANSEL, ASCII, CONTROLS, DOUBLE_MARKS, EAST_ASIAN, marc8Set } from './marc8-sets.ts';
import { type Coded, hexOf, type Warn } from './table.ts';

const ESCAPE = /\x1b(?:([gbps])|(\$?[(,)-]|\$)!?([1-4BENQSgbp])|[($)][!-/]*[0-~])/y;
const REFERENCE = /&#x([\da-f]{1,6});/iy;
const LOST: Coded = { character: '\ufffd', combining: false };
const PAIRS = DOUBLE_MARKS.map(({ whole, first, second }) => ({
  whole,
  halves: new RegExp(`${first}(\\p{M}{0,9}\\P{M}\\p{M}{0,9}?)${second}`, 'gu'),
}));

export function joinDoubleMarks(text: string): string {
  if (!/[\ufe20\ufe22]/.test(text)) return text;
  return PAIRS.reduce((joined, { whole, halves }) => joined.replace(halves, `${whole}$1`), text);
}

/** The character that a numeric reference names, if there is one. */
export function referenced(hex: string): string | undefined {
  const code = Number.parseInt(hex, 16);
  return code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? undefined : String.fromCodePoint(code);
}

/** One subfield of MARC-8, given as one character a byte. Marks go after their letter, and are not composed with it. */
export function decodeMarc8(bytes: string, warn: Warn): string {
  if (!/[\x1b\x80-\xff]|&#x/i.test(bytes)) return bytes;
  let [g0, g1] = [ASCII, ANSEL];
  let text = '';
  let marks = '';
  for (let at = 0; at < bytes.length; ) {
    const byte = bytes.charCodeAt(at);
    if (byte === 0x1b) {
      ESCAPE.lastIndex = at;
      const [sequence, short, target = '', name] = ESCAPE.exec(bytes) ?? [];
      if (!sequence) warn(`the incomplete MARC-8 escape ${hexOf(bytes.slice(at, at + 3))} was read without its 1B`);
      else if (short) g0 = short === 's' ? ASCII : short;
      else if (!name) warn(`the escape ${hexOf(sequence)} is to no set of MARC-8, and was left out`);
      else if (/[)-]/.test(target)) g1 = name;
      else g0 = name;
      at += sequence?.length ?? 1;
      continue;
    }
    const [found, length] = characterAt(bytes, at, byte < 0x80 ? g0 : g1);
    if (!found) warn(`${hexOf(bytes.slice(at, at + length))} is no MARC-8 character, and was read as \ufffd`);
    const { character, combining } = found ?? LOST;
    if (combining) {
      marks += character;
    } else {
      text += character + marks;
      marks = '';
    }
    at += length;
  }
  if (marks) warn('a diacritic has no letter after it, and was kept on a space');
  return joinDoubleMarks(marks ? `${text} ${marks}` : text);
}

function characterAt(bytes: string, at: number, set: string): [Coded | undefined, length: number] {
  const byte = bytes.charCodeAt(at);
  const plain = (character: string): Coded => ({ character, combining: false });
  if (byte === 0x26 && set !== EAST_ASIAN) {
    REFERENCE.lastIndex = at;
    const [reference = '', hex] = REFERENCE.exec(bytes) ?? [];
    const character = hex && referenced(hex);
    if (character) return [plain(character), reference.length];
  }
  // Sierra spells what MARC-8 lacks as {u0670}, in ASCII whatever the set.
  const braced = byte === 0x7b && set !== ASCII && /^\{u[\dA-F]{4}\}/i.exec(bytes.slice(at, at + 7))?.[0];
  if (braced) return [plain(braced), braced.length];
  const control = CONTROLS.get(byte);
  if (control) return [plain(control), 1];
  if (byte <= 0x20 || (set === ASCII && (byte & 0x7f) > 0x20)) return [plain(String.fromCharCode(byte & 0x7f)), 1];
  if (set !== EAST_ASIAN) return [marc8Set(set)?.get(byte & 0x7f), 1];
  const [triple = ''] = bytes.slice(at, at + 3).split('\x1b');
  const code = (byte << 16) | (triple.charCodeAt(1) << 8) | triple.charCodeAt(2);
  return [marc8Set(set)?.get(code & 0x7f7f7f), triple.length];
}
