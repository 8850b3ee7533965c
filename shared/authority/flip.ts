import type { DataField, MarcRecord, Subfield } from '#shared/marc/record.ts';
import { bare, marked } from '#shared/marc/simple/punctuation.ts';
import { type Heading, type HeadingType, headingParts, RULES, tagGroup } from './heading.ts';

/** A place's name that stands alone as a corporate name, whose authority is the place's. */
export function isJurisdiction({ schema, type, field, levels }: Heading): boolean {
  return type === 'body' && (schema === 'marc21' ? field.ind1 : field.ind2) === '1' && levels[0]?.length === 1;
}

/** The tag that a heading takes under an authority, or undefined if it cannot stand there, as a topic in 7XX. */
export function tagFor(heading: Heading, authority: { type: HeadingType; subdivided: boolean }): string | undefined {
  const { schema, field, use } = heading;
  const { type, subdivided } = authority;
  if (subdivided && (use === 'name' || use === 'series')) return undefined;
  if (type === heading.type || (type === 'place' && isJurisdiction(heading))) return field.tag;
  const tagOf = (tags: Partial<Record<string, HeadingType>>, wanted: HeadingType): string | undefined =>
    Object.keys(tags).find((tag) => tags[tag] === wanted);
  if (use === 'reference' || use === 'form') {
    const ending = tagOf(RULES[schema].types, type);
    return ending && field.tag[0] + ending;
  }
  const tags = tagGroup(schema, field.tag)?.tags ?? {};
  return tagOf(tags, type) ?? (type === 'place' ? tagOf(tags, 'body') : undefined);
}

export function kindOfHeading({ type, levels }: Heading): { type: HeadingType; subdivided: boolean } {
  return { type, subdivided: levels.length > 1 };
}

/** Equal for two headings that are written alike, but for the punctuation between and after their subfields. */
export function spelling(heading: Heading, length?: number): string {
  return headingParts(heading, length)
    .filter(({ code, value }) => code !== '1' && value.trim() !== '')
    .map(({ code, value }) => `$${code}${value.normalize('NFC').replace(/^\s+|[\s.,;:/=]+$/g, '')}`)
    .join('');
}

/** The last subfield of a heading without closing punctuation. A short word of a body's name may be an abbreviation. */
export function withoutClosingMark(value: string, type: HeadingType): string {
  const text = value.trim().replace(/\s*[,;:]$/, '');
  return type === 'body' && /\s\p{Lu}\p{L}{1,3}\.$/u.test(text) ? text : bare(text);
}

/** Whether the record ends its headings with punctuation: Leader/18 `c` and `n` say that it is left out. */
export function isPunctuated({ leader }: MarcRecord): boolean {
  return !'cn'.includes(leader[18] || ' ');
}

/**
 * Puts an authority's heading in the place of the first `length` subfields of a heading. All else keeps its place.
 * Undefined if the authority cannot stand in this field.
 */
export function flipField(
  heading: Heading,
  length: number,
  preferred: Heading,
  punctuated = true,
): DataField | undefined {
  const tag = tagFor(heading, kindOfHeading(preferred));
  if (tag === undefined) return undefined;
  const { subfields } = heading.field;
  const replaced = heading.positions.slice(0, length);
  // In a field with no heading yet, it goes after the linking and relationship subfields.
  const start = replaced[0] ?? subfields.findLastIndex(({ code }) => code !== '' && '68iw'.includes(code)) + 1;
  const end = (replaced.at(-1) ?? start - 1) + 1;
  const after = subfields.slice(end);
  const run = headingParts(preferred).map((part) => embeddedFor(heading, part));
  const last = run.at(-1);
  if (last && heading.schema === 'marc21') {
    const mark = closingMark(heading, replaced.length > 0 ? subfields[end - 1]?.value : '', after, punctuated);
    const text = withoutClosingMark(last.value, preferred.type);
    run[run.length - 1] = { code: last.code, value: mark ? marked(text, mark) : text };
  }
  // A meeting's relator is $j, because its $e is a subordinate unit.
  const [oldRelator, relator] = [relatorCode(heading), relatorCode(preferred)];
  const recoded = (each: Subfield): Subfield =>
    heading.schema === 'marc21' && each.code === oldRelator ? { ...each, code: relator } : each;
  return {
    tag,
    ...indicators(heading, tag, preferred),
    subfields: [...subfields.slice(0, start), ...withBystanders(heading, replaced, run), ...after.map(recoded)],
  };
}

function relatorCode({ type }: Heading): string {
  return type === 'meeting' ? 'j' : 'e';
}

/** The mark that joins the heading to what follows it. The record's own practice is kept where it shows. */
function closingMark(heading: Heading, old: string | undefined, after: Subfield[], punctuated: boolean): string {
  const next = after.find(({ code, value }) => /[a-z]/.test(code) && code !== 'w' && value !== '')?.code;
  const subdivides = heading.use !== 'name' && heading.use !== 'series';
  if (next && subdivides && RULES.marc21.subdivisions.includes(next)) return '';
  const text = old?.trimEnd() ?? '';
  const own = /\s*[.,;:]$/.exec(text)?.[0];
  if (next === relatorCode(heading)) return own || (punctuated && /(^|-)$/.test(text)) ? ',' : '';
  if (!next && (heading.use === 'reference' || heading.use === 'form')) return '';
  if (own) return next ? own : '.';
  // These close a heading by themselves, so they hide whether the record would have had a period.
  if (!punctuated || !/(^|[-)?!"”])$/.test(text)) return '';
  return next === 'v' ? ' ;' : '.';
}

/** Subfields that stood among the heading's own, such as a `$0` or a relator before `$t`, stay before the same part. */
function withBystanders(heading: Heading, replaced: number[], run: Subfield[]): Subfield[] {
  const { subfields } = heading.field;
  const result = [...run];
  for (let at = replaced[0] ?? 0; at < (replaced.at(-1) ?? 0); at++) {
    const bystander = subfields[at];
    if (!bystander || replaced.includes(at)) continue;
    const follower = subfields[replaced.find((position) => position > at) ?? 0];
    const place = result.findIndex((part, index) => index > 0 && part.code === follower?.code);
    result.splice(place < 0 ? result.length : place, 0, bystander);
    const before = result.at(result.indexOf(bystander) - 1) as Subfield;
    if (heading.schema === 'marc21' && bystander.code === relatorCode(heading) && run.includes(before)) {
      result[result.indexOf(before)] = { ...before, value: marked(bare(before.value), ',') };
    }
  }
  return result;
}

const EMBEDDED_TAGS: Record<string, string> = { 200: '700', 210: '710', 215: '710', 220: '720', 230: '500' };

/** A UNIMARC name and title embeds authority tags, where a bibliographic record embeds its own. */
function embeddedFor({ use }: Heading, part: Subfield): Subfield {
  const tag = part.code === '1' && use === 'subject' ? EMBEDDED_TAGS[part.value.slice(0, 3)] : undefined;
  return tag ? { code: '1', value: tag + part.value.slice(3) } : part;
}

/** The type of name and the count of non-filing characters follow the authority. */
function indicators(heading: Heading, tag: string, preferred: Heading): Pick<DataField, 'ind1' | 'ind2'> {
  const { field, schema, use } = heading;
  const from = preferred.field;
  const same = tag === field.tag;
  const jurisdiction =
    preferred.type === 'place' && (same ? heading.type === 'body' : use === 'name' || use === 'series');
  if ((use === 'reference' || use === 'form') && !jurisdiction) return { ind1: from.ind1, ind2: from.ind2 };
  const [ind1, ind2] = same ? [field.ind1, field.ind2] : [' ', ' '];
  if (schema === 'unimarc') {
    if (jurisdiction) return { ind1: '0', ind2: '1' };
    if (preferred.type === 'body') return { ind1: from.ind1, ind2: from.ind2 };
    return { ind1, ind2: preferred.type === 'person' ? from.ind2 : ind2 };
  }
  // The second indicator of 6XX is the thesaurus, and of 7XX the type of entry, under any tag.
  const second = tag[0] === '6' || tag[0] === '7' ? field.ind2 : ind2;
  if (jurisdiction) return { ind1: '1', ind2: second };
  if (preferred.type === 'title') {
    const count = /\d/.test(from.ind2) ? from.ind2 : '0';
    return tag === '830' ? { ind1: ' ', ind2: count } : { ind1: count, ind2: second };
  }
  const named = ['person', 'body', 'meeting'].includes(preferred.type) && /\d/.test(from.ind1);
  return { ind1: named ? from.ind1 : ind1, ind2: second };
}
