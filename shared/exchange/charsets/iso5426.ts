import table from '#resources/charsets/iso5426.json' with { type: 'json' };
import { CONTROLS } from './marc8-sets.ts';
import { hexOf, unpack, type Warn } from './table.ts';

const SET = unpack(table);
/** The right halves of the double tilde and the ligature, whose left half is read as one mark over both letters. */
const RIGHT_HALVES = '\xde\xdf';

/** UNIMARC's extended Latin, given as one character a byte. As in MARC-8, marks stand before their letter. */
export function decodeIso5426(bytes: string, warn: Warn): string {
  let text = '';
  let marks = '';
  for (const byte of bytes) {
    if (RIGHT_HALVES.includes(byte)) continue;
    const code = byte.charCodeAt(0);
    const found = code > 0x80 ? SET.get(code & 0x7f) : undefined;
    if (found?.combining) {
      marks += found.character;
      continue;
    }
    const character = code < 0x80 ? byte : (found?.character ?? CONTROLS.get(code));
    if (!character) warn(`${hexOf(byte)} is no ISO 5426 character, and was read as \ufffd`);
    text += (character ?? '\ufffd') + marks;
    marks = '';
  }
  if (marks) warn('a diacritic has no letter after it, and was kept on a space');
  return marks ? `${text} ${marks}` : text;
}
