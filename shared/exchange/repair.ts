import { type Field, isControlTag, isDataField, type MarcRecord, type Subfield } from '#shared/marc/record.ts';
import type { Warn } from './charsets/table.ts';

export const DEFAULT_LEADER = '00000nam a2200000   4500';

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
  const [indicators, text] = /^[\d #\\|]{2}/.test(head) ? [head.slice(0, 2), head.slice(2)] : ['  ', head];
  const [ind1 = ' ', ind2 = ' '] = indicators;
  if (text.trim() === '') {
    warn(`Field ${tag} has blanks after its indicators, which were left out.`);
    return { tag, ind1, ind2, subfields };
  }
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

/** A leader of 24 printable characters, with the positions that describe a record's structure as MARC fixes them. */
export function soundLeader(given: string | undefined, warn: Warn): string {
  if (given !== undefined && /^[ -\]_-~]{10}22[ -\]_-~]{8}450[ -\]_-~]$/.test(given)) return given;
  if (!given?.trim()) {
    warn('The record has no leader, and was given that of a book.');
    return DEFAULT_LEADER;
  }
  // An editor or an XML formatter may have trimmed the blanks that stand for the record's length.
  const whole = given.length < 24 && /^[a-z]{2}/.test(given) ? `00000${given}` : given;
  const text = (whole.length > 24 && whole.trim().length >= 23 ? whole.trim() : whole)
    .padEnd(24)
    .replace(/[^ -~]|\^/g, ' ');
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
