import { LONGEST_SPAN } from './layout.ts';
import { Occurrences } from './postings.ts';

/**
 * Stretches of text in one segment, in order. Each is one number made of its document, the place of its last word,
 * and its length in words, so that phrases are matched without making objects.
 */
export type Spans = Float64Array;

const PLACE = 2 ** 8;
export const DOCUMENT = 2 ** 38;
const NONE: Spans = new Float64Array(0);

/** The occurrences whose context has a weight. */
export function readSpans(postings: Uint8Array, weights: Float32Array): Spans {
  const spans = new Float64Array(Math.ceil(postings.length / 3));
  let count = 0;
  for (const found = new Occurrences(postings); found.advance(); ) {
    if (weights[found.context]) spans[count++] = found.document * DOCUMENT + found.place * PLACE + found.span;
  }
  return spans.subarray(0, count);
}

export function unite(lists: readonly Spans[]): Spans {
  if (lists.length <= 1) return lists[0] ?? NONE;
  const a = unite(lists.slice(0, lists.length >> 1));
  const b = unite(lists.slice(lists.length >> 1));
  if (a.length === 0 || b.length === 0) return a.length === 0 ? b : a;
  const all = new Float64Array(a.length + b.length);
  let inA = 0;
  let inB = 0;
  let count = 0;
  while (inA < a.length && inB < b.length) {
    const next = Math.min(a[inA] as number, b[inB] as number);
    if (a[inA] === next) inA++;
    if (b[inB] === next) inB++;
    all[count++] = next;
  }
  const rest = inA < a.length ? a.subarray(inA) : b.subarray(inB);
  all.set(rest, count);
  return all.subarray(0, count + rest.length);
}

/** Where one of `seconds` starts at most `within` words after one of `firsts` ends. With 1, they make a phrase. */
export function follow(firsts: Spans, seconds: Spans, within: number): Spans {
  const spans = new Float64Array(seconds.length);
  let count = 0;
  let at = 0;
  for (const second of seconds) {
    const end = Math.floor(second / PLACE);
    const start = end - (second - end * PLACE) + 1;
    const earliest = (start - within) * PLACE;
    // Spans are in the order of their ends, so a long one can start before the one that came before it.
    while (at > 0 && (firsts[at - 1] as number) >= earliest) at--;
    while (at < firsts.length && (firsts[at] as number) < earliest) at++;
    if (at === firsts.length || (firsts[at] as number) >= start * PLACE) continue;
    const first = firsts[at] as number;
    const firstEnd = Math.floor(first / PLACE);
    spans[count++] = end * PLACE + Math.min(end - firstEnd + (first - firstEnd * PLACE), LONGEST_SPAN);
  }
  return spans.subarray(0, count);
}
