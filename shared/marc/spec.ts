/**
 * Field specs: one line that says where values are. Parts are joined by colons.
 *
 * | `245abnp:246ab`     | These subfields of these fields. `245$a$b` is the same as `245ab` |
 * | `245`, `245a-z^c`   | Every subfield; a range of codes, less those after `^`            |
 * | `6XXa:!653`         | X is any digit; a part after `!` is taken away from the rest      |
 * | `264/?1/b`          | Indicators: `?` is any and `_` a blank                            |
 * | `008[35-37]`        | Positions, from 0, in a control field or in `LDR`                 |
 * | `title$a`, `date.*` | Tags that are words, in records that are not MARC                 |
 */
import { Failure } from '#shared/api/failure.ts';
import { type ControlField, type Field, isDataField, type MarcRecord } from './record.ts';
import { tagNumber } from './tags.ts';

export interface SpecPart {
  /** As written, with X in capitals. */
  tag: string;
  matchesTag(tag: string): boolean;
  /** Two characters, where `?` is any. */
  indicators?: string;
  /** Undefined for every subfield. */
  codes?: string;
  without: string;
  /** First and last, inclusive. */
  positions?: readonly [number, number];
}

interface Parts {
  includes: readonly SpecPart[];
  excludes: readonly SpecPart[];
}

/** The parts that name one tag. */
interface TagParts extends Parts {
  /** Whether a subfield is taken (1) or not (-1), by the character of its code. Undefined where indicators count too. */
  byCode: Int8Array | undefined;
}

export interface Spec extends Parts {
  text: string;
  /** Whether an included part names the tag. The answers are kept, since every field of every record asks. */
  names(tag: string): boolean;
  /** A bit for each character that a named tag can begin with, by its lowest five bits. It rules most fields out at a glance. */
  initials: number;
  partsFor(tag: string): TagParts;
}

/** Throws a `usage` failure whose `position` is the place of the fault. With `marc`, words are refused as tags. */
export function parseSpec(text: string, { marc = false }: { marc?: boolean } = {}): Spec {
  const includes: SpecPart[] = [];
  const excludes: SpecPart[] = [];
  let start = 0;
  for (const piece of text.split(':')) {
    const lead = /^\s*!?/.exec(piece)?.[0] ?? '';
    const part = parsePart(piece.slice(lead.length).trimEnd(), start + lead.length, marc);
    (lead.endsWith('!') ? excludes : includes).push(part);
    start += piece.length + 1;
  }
  if (includes.length === 0) throw fault('Name a field to include before taking any away', 0);
  const named = (tag: string): boolean => includes.some((part) => part.matchesTag(tag));
  const known = new Int8Array(1001);
  const names = (tag: string): boolean => {
    const number = tagNumber(tag);
    if (number < 0) return named(tag);
    known[number] ||= named(tag) ? 1 : -1;
    return known[number] === 1;
  };
  const kept = new Array<TagParts | undefined>(1001);
  const partsFor = (tag: string): TagParts => {
    const number = tagNumber(tag);
    if (number < 0) return partsNaming(tag, includes, excludes);
    kept[number] ??= partsNaming(tag, includes, excludes);
    return kept[number];
  };
  const initials = includes.reduce((bits, { tag }) => bits | (/^[X*]/.test(tag) ? -1 : 1 << tag.charCodeAt(0)), 0);
  return { text, includes, excludes, names, initials, partsFor };
}

function partsNaming(tag: string, allIncludes: SpecPart[], allExcludes: SpecPart[]): TagParts {
  const naming = (part: SpecPart): boolean => part.matchesTag(tag);
  const [includes, excludes] = [allIncludes.filter(naming), allExcludes.filter(naming)];
  const settled = tagNumber(tag) >= 0 && [...includes, ...excludes].every((part) => part.indicators === undefined);
  return { includes, excludes, byCode: settled ? new Int8Array(128) : undefined };
}

/** What is wrong with a spec, or undefined if nothing is. */
export function specFault(text: string, options: { marc?: boolean } = {}): Failure | undefined {
  try {
    parseSpec(text, options);
    return undefined;
  } catch (error) {
    if (error instanceof Failure) return error;
    throw error;
  }
}

/** Whether the spec can take anything from fields with this tag. */
export function specCoversTag(spec: Spec, tag: string): boolean {
  const whole = (part: SpecPart): boolean => !part.codes && !part.without && !part.indicators && part.matchesTag(tag);
  return spec.names(tag) && !spec.excludes.some(whole);
}

export function specTakesSubfield(
  spec: Spec,
  field: { tag: string; ind1: string; ind2: string },
  code: string,
): boolean {
  return takes(spec.partsFor(field.tag), field, code);
}

function takes(parts: TagParts, field: { ind1: string; ind2: string }, code: string): boolean {
  const byCode = code.length === 1 ? parts.byCode : undefined;
  const known = byCode?.[code.charCodeAt(0)];
  if (known) return known > 0;
  const taken = anyTakes(parts.includes, field, code) && !anyTakes(parts.excludes, field, code);
  if (byCode) byCode[code.charCodeAt(0)] = taken ? 1 : -1;
  return taken;
}

function anyTakes(parts: readonly SpecPart[], field: { ind1: string; ind2: string }, code: string): boolean {
  for (const { indicators, codes, without } of parts) {
    if (indicators !== undefined && !(fits(indicators[0], field.ind1) && fits(indicators[1], field.ind2))) continue;
    if (code === '' ? !codes : (codes?.includes(code) ?? true) && !without.includes(code)) return true;
  }
  return false;
}

function fits(wanted: string | undefined, indicator: string): boolean {
  return wanted === '?' || wanted === indicator;
}

/** What the spec takes from one field: its subfields in the field's order, or the positions of a control field. */
export function specFieldValues(spec: Spec, field: Field): string[] {
  return gather(spec, field, []);
}

function gather(spec: Spec, field: Field, values: string[]): string[] {
  const parts = spec.partsFor(field.tag);
  if (!isDataField(field)) return gatherPositions(parts, field, values);
  for (const { code, value } of field.subfields) if (takes(parts, field, code)) values.push(value);
  return values;
}

function gatherPositions({ includes, excludes }: Parts, field: ControlField, values: string[]): string[] {
  for (const { codes } of excludes) if (!codes) return values;
  for (const { codes, positions } of includes) {
    if (codes) continue;
    const value = positions ? field.value.slice(positions[0], positions[1] + 1) : field.value;
    if (value !== '') values.push(value);
  }
  return values;
}

/** The fields that the spec takes something from, in the record's order. The leader is a control field `LDR`. */
export function specFields(spec: Spec, record: MarcRecord): Field[] {
  return namedFields(spec, record).filter((field) => specFieldValues(spec, field).length > 0);
}

/** One value for each field, with its subfields joined. Nothing is trimmed. */
export function specValues(spec: Spec, record: MarcRecord, separator = ' '): string[] {
  const values: string[] = [];
  for (const field of namedFields(spec, record)) {
    const taken = specFieldValues(spec, field);
    if (taken.length > 0) values.push(taken.join(separator));
  }
  return values;
}

/** One value for each subfield. */
export function specSubfieldValues(spec: Spec, record: MarcRecord): string[] {
  const values: string[] = [];
  if (spec.names('LDR')) gather(spec, { tag: 'LDR', value: record.leader }, values);
  for (const field of record.fields) if (namesField(spec, field)) gather(spec, field, values);
  return values;
}

function namesField(spec: Spec, { tag }: Field): boolean {
  return (spec.initials & (1 << tag.charCodeAt(0))) !== 0 && spec.names(tag);
}

function namedFields(spec: Spec, record: MarcRecord): Field[] {
  const fields: Field[] = spec.names('LDR') ? [{ tag: 'LDR', value: record.leader }] : [];
  for (const field of record.fields) if (namesField(spec, field)) fields.push(field);
  return fields;
}

function parsePart(text: string, start: number, marc: boolean): SpecPart {
  const numbered = /^(?:[\dX]{3}|\d[\dx]{2}|LDR)/.exec(text)?.[0].toUpperCase();
  const tag = numbered ?? (marc ? /^[A-Z]{3}(?=\$|$)/ : /^(?:[A-Za-z][\w.-]*\*?|\*)/).exec(text)?.[0];
  if (tag === undefined) throw fault('A tag of three digits, such as 245 or 6XX, is expected', start);
  const part: SpecPart = { tag, matchesTag: tagMatcher(tag, numbered !== undefined), without: '' };
  const control = tag === 'LDR' || tag.startsWith('00');
  let at = tag.length;

  if (text[at] === '[') {
    if (numbered && !control) throw fault(`${tag} has subfields and no positions`, start + at);
    const range = /^\[(\d{1,4})(?:-(\d{1,4}))?\]/.exec(text.slice(at));
    if (!range) throw fault('Positions are written as [6] or [35-37]', start + at);
    part.positions = [Number(range[1]), Number(range[2] ?? range[1])];
    if (part.positions[0] > part.positions[1]) throw fault('The first position is after the last', start + at);
    at += range[0].length;
  } else if (!control) {
    if (text[at] === '/') {
      const indicators = /^\/([\da-z?_#]{2})\//.exec(text.slice(at))?.[1];
      if (!indicators) throw fault('Indicators are two characters between slashes, as in /?1/', start + at);
      part.indicators = indicators.replace(/[_#]/g, ' ');
      at += 4;
    }
    const [written = '', codes = '', without] = /^([\da-z$-]*)(?:\^([\da-z$-]*))?/.exec(text.slice(at)) ?? [];
    if (codes) part.codes = expandCodes(codes, start + at);
    if (without !== undefined) part.without = expandCodes(without, start + at + codes.length + 1);
    at += written.length;
  }
  if (at === text.length) return part;
  throw fault(control ? `${tag} has positions and no subfields` : `“${text[at]}” is not a subfield code`, start + at);
}

function expandCodes(text: string, start: number): string {
  const codes = text.replace(/(\w)-(\w)|-/g, (_, from: string | undefined, to: string, at: number) => {
    if (from === undefined || from > to || /\d/.test(from) !== /\d/.test(to)) {
      throw fault('A range of codes is written as a-z or 0-9', start + at);
    }
    const first = from.charCodeAt(0);
    return String.fromCharCode(...Array.from({ length: to.charCodeAt(0) - first + 1 }, (_, step) => first + step));
  });
  if (!/\w$/.test(codes)) throw fault('A subfield code is expected', start + text.length);
  return codes.replaceAll('$', '');
}

function tagMatcher(pattern: string, numbered: boolean): (tag: string) => boolean {
  if (pattern.endsWith('*')) return (tag) => tag !== 'LDR' && tag.startsWith(pattern.slice(0, -1));
  if (!numbered || !pattern.includes('X')) return (tag) => tag === pattern;
  const expression = new RegExp(`^${pattern.replaceAll('X', '\\d')}$`);
  return (tag) => expression.test(tag);
}

function fault(message: string, position: number): Failure {
  return new Failure('usage', `${message} at character ${position + 1}.`, position);
}
