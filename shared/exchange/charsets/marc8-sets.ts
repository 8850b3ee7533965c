import tables from '#resources/charsets/marc8.json' with { type: 'json' };
import { type CharacterSet, type PackedSet, unpack } from './table.ts';

/** A set is named by the last character of the escape sequence that designates it. */
export const ASCII = 'B';
export const ANSEL = 'E';
export const EAST_ASIAN = '1';
/** Greek symbols, subscripts and superscripts, which ESC and their name alone switch to, and `ESC s` from. */
export const SHORT_SETS = 'gbp';

/** Start and end of non-sorting text, joiner and non-joiner. */
export const CONTROLS: ReadonlyMap<number, string> = new Map([
  [0x88, '\u0098'],
  [0x89, '\u009c'],
  [0x8d, '\u200d'],
  [0x8e, '\u200c'],
]);

/** MARC-8 marks both letters under a ligature or double tilde; Unicode has one mark that spans them. */
export const DOUBLE_MARKS = [
  { whole: '\u0361', first: '\ufe20', second: '\ufe21' },
  { whole: '\u0360', first: '\ufe22', second: '\ufe23' },
] as const;

const packed: Record<string, PackedSet | undefined> = tables.sets;
const unpacked = new Map<string, CharacterSet>();

export function marc8Set(name: string): CharacterSet | undefined {
  const set = packed[name];
  if (set && !unpacked.has(name)) unpacked.set(name, unpack(set));
  return unpacked.get(name);
}
