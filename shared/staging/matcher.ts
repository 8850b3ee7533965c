import type { Entry } from '#shared/catalog/entry.ts';

/**
 * How far an incoming record is the same as another.
 * - `match`: it may be overlaid with no one looking.
 * - `doubtful`: they share an identifier, but something speaks against it.
 * - `possible`: a close title, author and date, and nothing else.
 * - `similar`: a close title and date, with no author to compare. It is mentioned, and holds nothing up.
 */
export type Strength = 'match' | 'doubtful' | 'possible' | 'similar';

export interface Verdict {
  strength: Strength;
  /** Orders verdicts of one strength. Two matches with the same score are equal candidates. */
  score: number;
  /** In words: "Same ISBN 9780306406157; the titles differ". */
  why: string;
}

/** One look-up in the index. A record that has any of the keys earns the score. */
export interface Probe {
  keys: number[];
  score: number;
}

export interface Matcher {
  /** Only a record whose probes can add up to `threshold` is worth comparing. */
  probes(incoming: Entry): { probes: Probe[]; threshold: number };
  compare(incoming: Entry, existing: Entry): Verdict | undefined;
}

const STRENGTHS: readonly Strength[] = ['match', 'doubtful', 'possible', 'similar'];

export function strongestFirst(a: Verdict, b: Verdict): number {
  return STRENGTHS.indexOf(a.strength) - STRENGTHS.indexOf(b.strength) || b.score - a.score;
}

/**
 * Words, with a space between them, as an even number of 52 bits, which keeps the index small. Two texts can share one, so whatever the index
 * finds is compared in full.
 */
export function keyOf(...words: string[]): number {
  let low = 0x811c9dc5 | 0;
  let high = 0x2545f491;
  for (let word = 0; word < words.length; word++) {
    const text = words[word] as string;
    for (let at = word > 0 ? -1 : 0; at < text.length; at++) {
      const unit = at < 0 ? 0x20 : text.charCodeAt(at);
      low = Math.imul(low ^ unit, 0x01000193);
      high = Math.imul((high << 5) ^ (high >>> 27) ^ unit, 0x9e3779b1);
    }
  }
  return ((high >>> 13) * 2 ** 32 + (low >>> 0)) * 2;
}
