import { type Field, isControlTag, isDataField, type MarcRecord, type Subfield } from '#shared/marc/record.ts';
import type { Warn } from './charsets/table.ts';

const DEFAULT_LEADER = '00000nam a2200000   4500';

/** A piece of a record or file, short enough for a message, with control characters made visible. */
export function quoted(text: string): string {
  const shown = text.slice(0, 40).replace(/[\0-\x1f]/g, (byte) => String.fromCharCode(0x2400 + byte.charCodeAt(0)));
  return `"${shown}${text.length > 40 ? '…' : ''}"`;
}

/** Words the faults of one field's text as sentences about that field. */
export function inField(tag: string, warn: Warn): Warn {
  return (fault) => warn(`In field ${tag}, ${fault}.`);
}

/** A field from what stands before its first subfield delimiter, and its subfields. */
export function fieldOf(tag: string, head: string, subfields: Subfield[], warn: Warn): Field {
  // Local control fields have letters for tags, such as Aleph's FMT.
  if (subfields.length === 0 && (isControlTag(tag) || /\D/.test(tag))) return { tag, value: head };
  if (head.length === 2) return { tag, ind1: head.charAt(0), ind2: head.charAt(1), subfields };
  if (head.length < 2) {
    warn(`Field ${tag} has ${head ? 'only one indicator' : 'no indicators'}; what is missing was read as blank.`);
    return { tag, ind1: head || ' ', ind2: ' ', subfields };
  }
  // Blanks or signs beside the indicators are a slip, and no text.
  const [, first, second] = /^ +(\d)(\d)$/.exec(head) ?? /^([\d ])([\d ])(?: +|[\\#|])$/.exec(head) ?? [];
  if (first && second) {
    warn(`Field ${tag} has the indicators ${quoted(head)}, which were read as ${quoted(first + second)}.`);
    return { tag, ind1: first, ind2: second, subfields };
  }
  const [indicators, text] = /^[\d #\\|]{2}/.test(head) ? [head.slice(0, 2), head.slice(2)] : ['  ', head];
  const [ind1 = ' ', ind2 = ' '] = indicators;
  warn(`Field ${tag} has text outside any subfield, ${quoted(text)}, which was put in $a.`);
  return { tag, ind1, ind2, subfields: [{ code: 'a', value: text }, ...subfields] };
}

/** A subfield from its code and value run together. */
export function subfieldOf(text: string): Subfield {
  const size = (text.codePointAt(0) ?? 0) > 0xffff ? 2 : 1;
  return { code: text.slice(0, size), value: text.slice(size) };
}

/** A tag as XML or JSON gave it, where a number may have lost its zeros. */
export function tagOf(tag: string, warn: Warn): string {
  if (tag.length === 3) return tag;
  if (!/^\d{1,3}$/.test(tag.trim())) {
    warn(`The tag ${quoted(tag)} is not three characters long. Correct it before writing the record as MARC.`);
    return tag;
  }
  const padded = tag.trim().padStart(3, '0');
  warn(`The tag ${quoted(tag)} was read as ${padded}.`);
  return padded;
}

/** An indicator as XML or JSON gave it. */
export function indicatorOf(tag: string, given: string | undefined, warn: Warn): string {
  if (given?.length === 1) return given;
  const trimmed = given?.trim();
  if (trimmed?.length === 1) {
    warn(`In field ${tag}, the indicator ${quoted(given ?? '')} was read as ${trimmed}.`);
    return trimmed;
  }
  warn(`In field ${tag}, ${given ? `the indicator ${quoted(given)}` : 'a missing indicator'} was read as blank.`);
  return ' ';
}

/** A leader whose blanks were trimmed or run together, as HTML and XML formatters do, set right by its fixed parts. */
function realigned(leader: string): string {
  const parts = /^(\d{5})?([a-z].{0,4}?)22(\d{5})?(.{0,3}?)\s*(450.?)$/s.exec(leader.trim());
  if (!parts) return leader.trim().length >= 23 ? leader.trim() : /^[a-z]{2}/.test(leader) ? `00000${leader}` : leader;
  const [, length = '00000', codes = '', base = '00000', levels = '', map = ''] = parts;
  const status = / a$/.test(codes) ? `${codes.slice(0, -1).padEnd(4)}a` : codes.padEnd(5);
  return `${length}${status}22${base}${levels.padEnd(3)}${map}`;
}

/** A leader of 24 printable characters, with the positions that describe a record's structure as MARC fixes them. */
export function soundLeader(given: string | undefined, warn: Warn): string {
  if (given !== undefined && /^[ -\]_-~]{10}22[ -\]_-~]{8}450[ -\]_-~]$/.test(given)) return given;
  if (!given?.trim()) {
    warn('The record has no leader, and was given that of a book.');
    return DEFAULT_LEADER;
  }
  const whole = given.length === 24 ? given : realigned(given);
  const text = whole.padEnd(24).replace(/[^ -~]|\^/g, ' ');
  const map = text.slice(20, 24) === '450 ' ? '450 ' : '4500';
  const leader = `${text.slice(0, 10)}22${text.slice(12, 20)}${map}`;
  warn(`The leader ${quoted(given)} is malformed, and was read as ${quoted(leader)}.`);
  return leader;
}

export function withCoding(leader: string, coding: 'a' | ' '): string {
  return leader.slice(0, 9) + coding + leader.slice(10);
}

/** The record with each control field's and subfield's text changed. */
export function mapText(record: MarcRecord, change: (text: string, tag: string) => string): MarcRecord {
  const fields = record.fields.map((field): Field => {
    if (!isDataField(field)) return { tag: field.tag, value: change(field.value, field.tag) };
    return {
      ...field,
      subfields: field.subfields.map(({ code, value }) => ({ code, value: change(value, field.tag) })),
    };
  });
  return { leader: record.leader, fields };
}

export function someText(record: MarcRecord, pattern: RegExp): boolean {
  return record.fields.some((field) =>
    isDataField(field) ? field.subfields.some(({ value }) => pattern.test(value)) : pattern.test(field.value),
  );
}
