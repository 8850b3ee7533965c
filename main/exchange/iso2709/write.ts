import Iso2709Formater from 'marcjs/lib/Iso2709Formater.js';
import type { Entry } from '#shared/catalog/entry.ts';
import { encodeMarc8 } from '#shared/exchange/charsets/marc8-encode.ts';
import { codePointOf, type Warn } from '#shared/exchange/charsets/table.ts';
import type { WriteOptions } from '#shared/exchange/options.ts';
import { mapText, quoted, someText, withCoding } from '#shared/exchange/repair.ts';
import { type Field, isDataField, type MarcRecord } from '#shared/marc/record.ts';
import { Unfit, type Writer } from '../format.ts';
import { rowOfField } from '../marcjs-rows.ts';
import { sound } from '../sound.ts';

const MOST_FIELD = 9_999;
const MOST_RECORD = 99_999;
const STRUCTURAL = /[\x1d-\x1f]/;
const USE_XML = 'Write it as MARCXML, which has no such limit';

function textOf(field: Field): string {
  if (!isDataField(field)) return field.value;
  let text = field.ind1 + field.ind2;
  for (const { code, value } of field.subfields) text += `\x1f${code}${value}`;
  return text;
}

/** A record's bytes with no check of its size. As `latin1`, its text is already bytes. */
export function laidOut({ leader, fields }: MarcRecord, encoding: 'utf8' | 'latin1' = 'utf8'): Buffer {
  const padded = (value: number, width: number): string => String(value).padStart(width, '0');
  let [directory, data, start] = ['', '', 0];
  for (const field of fields) {
    const text = `${textOf(field)}\x1e`;
    const length = Buffer.byteLength(text, encoding);
    directory += field.tag + padded(length, 4) + padded(start, 5);
    data += text;
    start += length;
  }
  const base = 25 + directory.length;
  const head = padded(base + start + 1, 5) + leader.slice(5, 12) + padded(base, 5) + leader.slice(17);
  return Buffer.from(`${head}${directory}\x1e${data}\x1d`, encoding);
}

function checkSize({ fields }: MarcRecord, encoding: 'utf8' | 'latin1'): void {
  const tooLong = (what: string, size: number, most: number): Unfit =>
    new Unfit(
      `${what} ${size.toLocaleString('en-US')} bytes, and ISO 2709 allows ${most.toLocaleString('en-US')}. ${USE_XML}`,
    );
  let total = 26;
  for (const field of fields) {
    const size = Buffer.byteLength(textOf(field), encoding) + 1;
    if (size > MOST_FIELD) throw tooLong(`field ${field.tag} has`, size, MOST_FIELD);
    total += 12 + size;
  }
  if (total > MOST_RECORD) throw tooLong('it has', total, MOST_RECORD);
}

/** Three bytes give ISO 2709 its structure, so text cannot hold them. An indicator or a code must be one byte. */
function withoutStructure(record: MarcRecord, marc8: boolean, warn: Warn): MarcRecord {
  const fit = (tag: string, what: string, given: string, substitute: string): string => {
    if (given < '\x1d' || (given > '\x1f' && given < '\x80')) return given;
    if (what === 'subfield code' && !marc8 && given > '\x7f') return given;
    warn(
      `In field ${tag}, the ${what} ${quoted(given)} does not fit ISO 2709, and was written as ${quoted(substitute)}.`,
    );
    return substitute;
  };
  const odd = (character: string): boolean => character < ' ' || character > '~';
  const fields = record.fields.map((field) => {
    if (!isDataField(field) || !(odd(field.ind1) || odd(field.ind2) || field.subfields.some(({ code }) => odd(code))))
      return field;
    const { tag } = field;
    const subfields = field.subfields.map(({ code, value }) => ({ code: fit(tag, 'subfield code', code, '?'), value }));
    return {
      tag,
      ind1: fit(tag, 'indicator', field.ind1, ' '),
      ind2: fit(tag, 'indicator', field.ind2, ' '),
      subfields,
    };
  });
  const fitted = { leader: record.leader, fields };
  if (marc8 || !someText(fitted, STRUCTURAL)) return fitted;
  return mapText(fitted, (text, tag) =>
    text.replace(/[\x1d-\x1f]/g, (character) => {
      warn(`In field ${tag}, U+${codePointOf(character)} would end the text in ISO 2709, and was written as \ufffd.`);
      return '\ufffd';
    }),
  );
}

function asMarc8(record: MarcRecord, { schema }: Entry): Buffer {
  if (schema === 'unimarc') throw new Unfit('UNIMARC has no way to say that a record is in MARC-8. Write it as UTF-8');
  const encoded = mapText({ ...record, leader: withCoding(record.leader, ' ') }, encodeMarc8);
  checkSize(encoded, 'latin1');
  return laidOut(encoded, 'latin1');
}

function asUtf8(record: MarcRecord, { schema }: Entry): Buffer | string {
  checkSize(record, 'utf8');
  const mislabelled = schema === 'marc21' && record.leader[9] !== 'a' && someText(record, /[^\0-\x1a\x1c-\x7f]|&#x/i);
  const leader = mislabelled ? withCoding(record.leader, 'a') : record.leader;
  // marcjs takes a field for a control field by its tag alone.
  if (record.fields.some((field) => field.tag < '010' && isDataField(field))) return laidOut({ ...record, leader });
  return Iso2709Formater.format({ leader, fields: record.fields.map(rowOfField) });
}

export function iso2709Writer({ encoding }: WriteOptions): Writer {
  const marc8 = encoding === 'marc8';
  return {
    record(entry, warn) {
      if (entry.original && !marc8) return entry.original;
      return (marc8 ? asMarc8 : asUtf8)(withoutStructure(sound(entry, warn), marc8, warn), entry);
    },
  };
}
