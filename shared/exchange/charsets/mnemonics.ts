import table from '#resources/charsets/mnemonics.json' with { type: 'json' };
import { decodeMarc8, joinDoubleMarks, referenced } from './marc8-decode.ts';
import { ANSEL, CONTROLS, marc8Set } from './marc8-sets.ts';
import type { Coded, Warn } from './table.ts';

function named(codes: Record<string, string>, combining: boolean): [string, Coded][] {
  return Object.entries(codes).map(([name, hex]) => [name, { character: referenced(hex) ?? '', combining }]);
}

const NAMES = new Map([...named(table.characters, false), ...named(table.marks, true)]);

/** What a name stands for: `dollar`, `acute`, a letter and a mark such as `eacute`, a MARC-8 byte, or `U+20AC`. */
export function mnemonic(name: string): Coded | undefined {
  const known = NAMES.get(name);
  if (known) return known;
  if (/^[\dA-F]{2}$/i.test(name)) {
    const byte = Number.parseInt(name, 16);
    const assigned = byte > 0xa0 ? marc8Set(ANSEL)?.get(byte & 0x7f) : undefined;
    return assigned ?? { character: CONTROLS.get(byte) ?? String.fromCharCode(byte), combining: false };
  }
  const mark = NAMES.get(name.slice(1));
  if (mark?.combining && /^[a-z]/i.test(name)) return { character: name.charAt(0) + mark.character, combining: false };
  const hex = /^U\+([\dA-F]{4,6})$/i.exec(name)?.[1];
  const character = hex && referenced(hex);
  return character ? { character, combining: false } : undefined;
}

/** The MARC-8 byte of a mnemonic, for text that also has escapes to other scripts. */
function byteOf(name: string): string | undefined {
  if (/^[\dA-F]{2}$/i.test(name)) return String.fromCharCode(Number.parseInt(name, 16));
  const characters = [...(mnemonic(name)?.character ?? '')].reverse();
  const bytes = characters.map((character) => {
    if (character < '\x80') return character;
    const [code] = [...(marc8Set(ANSEL) ?? [])].find(([, coded]) => coded.character === character) ?? [];
    return code ? String.fromCharCode(code | 0x80) : `&#x${character.charCodeAt(0).toString(16)};`;
  });
  return bytes.join('') || undefined;
}

/** Text with its mnemonics replaced. In a `marc8` record, escapes and numeric references are read too. */
export function unescapeMnemonics(text: string, marc8: boolean, warn: Warn): string {
  if (!text.includes('{') && !(marc8 && text.includes('&#'))) return text;
  const unknown = (token: string): string => {
    warn(`the unknown mnemonic ${token} was kept as it is`);
    return token;
  };
  if (marc8 && text.includes('{esc}') && !/[^\0-\x7f]/.test(text)) {
    return decodeMarc8(
      text.replace(/\{([\w+]+)\}/g, (token, name: string) => byteOf(name) ?? unknown(token)),
      warn,
    );
  }
  let result = '';
  let marks = '';
  for (const [token, name, hex] of text.matchAll(/\{([\w+]+)\}|&#x([\da-f]{1,6});|./gisu)) {
    const found = name ? mnemonic(name) : undefined;
    if (found?.combining) {
      marks += found.character;
      continue;
    }
    const literal = name && !found ? unknown(token) : (marc8 && hex && referenced(hex)) || token;
    result += (found?.character ?? literal) + marks;
    marks = '';
  }
  if (marks) warn('a diacritic has no letter after it, and was kept on a space');
  // Halves that the file spells in Unicode are the record's own, and stay as they are.
  const joined = /\{(llig|ldbltil|EB|FA)\}/.test(text) ? joinDoubleMarks(result) : result;
  return marks ? `${joined} ${marks}` : joined;
}
