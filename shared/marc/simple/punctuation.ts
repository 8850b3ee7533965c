import words from '#resources/templates/simple.json' with { type: 'json' };
import type { Subfield } from '#shared/marc/record.ts';

/** How the subfields of a field are joined under ISBD. */
export interface Punctuation {
  /** The codes in their usual order, which places a new subfield. */
  order: string;
  /** The mark that ends the subfield before this code. */
  before?: Readonly<Record<string, string>>;
  /** The mark that ends the field. */
  end?: string;
  /** What closes the field in place of a period, besides `.`, `?`, `!` and an open date. A parenthesis, unless given. */
  closers?: string;
  /** Codes that stand after the closing mark, besides the numeric ones. */
  trailing?: string;
}

const ABBREVIATIONS = new Set(words.abbreviations.split(' '));

function endsInAbbreviation(text: string): boolean {
  const word = /[\p{L}\p{M}\p{N}'’]*(?=\.$)/u.exec(text)?.[0] ?? '';
  return text.endsWith('...') || /^\p{L}\p{M}*$/u.test(word) || ABBREVIATIONS.has(word);
}

/** A subfield's text without the mark that leads to the next one. `Jr.` and `U.S.` keep their period. */
export function bare(value: string): string {
  const text = value.trim();
  const joined = /\s*[:;/=,]$|\s\+$/.exec(text);
  if (joined) return text.slice(0, joined.index);
  return text.endsWith('.') && !endsInAbbreviation(text) ? text.slice(0, -1) : text;
}

/** No mark follows an open date, and no period follows a mark that closes. */
export function marked(text: string, mark: string, closers = ')'): string {
  if (mark === '.' && (/[.?!-]$|[.?!]["”'\])]$/.test(text) || closers.includes(text.at(-1) ?? '.'))) return text;
  if (mark === ',' && /\d-$/.test(text)) return text;
  return text.endsWith(mark) ? text : text + mark;
}

/**
 * New words in a subfield, ending as the old ones did: the record's own mark may be one that we would not choose,
 * such as ` =` before a parallel title, or none. Undefined where the old words hid their mark, as `2nd ed.` does.
 */
export function reworded(old: string, text: string): string | undefined {
  const words = bare(old);
  const mark = old.trim().slice(words.length);
  if (text.at(-1) === words.at(-1)) return text + mark;
  return mark || /[\p{L}\p{M}\p{N}]$/u.test(words) ? marked(text, mark, '') : undefined;
}

function isText({ code, value }: Subfield, { trailing = '' }: Punctuation): boolean {
  return value !== '' && !/\d/.test(code) && !trailing.includes(code);
}

/** Gives the subfield at `at` the mark that its place calls for. */
function joined(subfields: Subfield[], at: number, rules: Punctuation, typed = false): Subfield[] {
  const subfield = subfields[at];
  if (!subfield || !isText(subfield, rules)) return subfields;
  const next = subfields.slice(at + 1).find((other) => isText(other, rules));
  const mark = (next ? rules.before?.[next.code] : rules.end) ?? '';
  const text = typed ? subfield.value : bare(subfield.value);
  return subfields.with(at, { ...subfield, value: marked(text, mark, next ? '' : rules.closers) });
}

/**
 * Puts `run` in the place of `count` subfields from `at`, and repairs the punctuation within it and before it.
 * Without `rules`, nothing is punctuated.
 */
export function spliced(
  subfields: Subfield[],
  at: number,
  count: number,
  run: Subfield[],
  rules: Punctuation | undefined,
): Subfield[] {
  let result = subfields.toSpliced(at, count, ...run);
  if (!rules) return result;
  for (let step = 0; step < run.length; step++) result = joined(result, at + step, rules, true);
  const follower = (list: Subfield[]): string | undefined => list.slice(at).find((each) => isText(each, rules))?.code;
  if (follower(result) === follower(subfields)) return result;
  const previous = result.slice(0, at).findLastIndex((each) => isText(each, rules));
  return joined(result, previous, rules);
}

/** Sets, adds or (with empty text) removes the first subfield with this code. The other subfields keep their words. */
export function withText(
  subfields: Subfield[],
  code: string,
  text: string,
  rules: Punctuation,
  punctuate: boolean,
): Subfield[] {
  const at = subfields.findIndex((subfield) => subfield.code === code);
  const old = subfields[at]?.value.trim();
  const applied = punctuate ? rules : undefined;
  if (text === '') return at < 0 ? subfields : spliced(subfields, at, 1, [], applied);
  const value = old && punctuate ? reworded(old, text) : undefined;
  if (value) return subfields.with(at, { code, value });
  if (at >= 0) return spliced(subfields, at, 1, [{ code, value: text }], applied);
  const earlier = `368${rules.order.slice(0, rules.order.indexOf(code))}`;
  const place = subfields.findLastIndex((subfield) => earlier.includes(subfield.code)) + 1;
  return spliced(subfields, place, 0, [{ code, value: text }], applied);
}
