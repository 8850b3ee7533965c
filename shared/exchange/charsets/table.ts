/** A character set as resources/charsets holds it: lines of a first code in hex, a space, and a run of characters. */
export interface PackedSet {
  spacing: string;
  combining: string;
}

export interface Coded {
  character: string;
  /** A mark, which these sets put before its letter and Unicode after. */
  combining: boolean;
}

/** By code, without high bits. */
export type CharacterSet = Map<number, Coded>;

export function unpack(packed: PackedSet): CharacterSet {
  const set: CharacterSet = new Map();
  for (const part of ['spacing', 'combining'] as const) {
    for (const line of packed[part].split('\n').filter(Boolean)) {
      let code = Number.parseInt(line, 16);
      for (const character of line.slice(line.indexOf(' ') + 1)) {
        set.set(code++, { character, combining: part === 'combining' });
      }
    }
  }
  return set;
}

/** Told of each repair or doubt, in a sentence. */
export type Warn = (message: string) => void;

/** Bytes, given as one character each, as `E2 65`. */
export function hexOf(bytes: string): string {
  return [...bytes].map((byte) => byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, '0')).join(' ');
}

/** A character's number in four or more hex digits. */
export function codePointOf(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
}
