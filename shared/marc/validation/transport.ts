import { LEADER } from '../fixed/layout.ts';
import { type Field, isDataField } from '../record.ts';
import { replaceSubfield } from './fixes.ts';
import { type Inspection, placeOf } from './inspection.ts';

const MAX_FIELD = 9_999;
const MAX_RECORD = 99_999;
const DIRECTORY_ENTRY = 12;
const DELIMITER = /[\x1d-\x1f]/;
const STRAY = /[\x00-\x1c\x7f\ufffd]/;
const NOT_ASCII = /[^\x00-\x7f]/;

function byteLength(text: string): number {
  if (!NOT_ASCII.test(text)) return text.length;
  let bytes = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    // Each half of a surrogate pair stands for two bytes.
    bytes += unit < 0x80 ? 1 : unit < 0x800 || (unit >= 0xd800 && unit < 0xe000) ? 2 : 3;
  }
  return bytes;
}

/** In UTF-8, with its indicators, delimiters and terminator. */
function fieldLength(field: Field): number {
  if (!isDataField(field)) return byteLength(field.value) + 1;
  return field.subfields.reduce((sum, { code, value }) => sum + 1 + byteLength(code) + byteLength(value), 3);
}

/** What ISO 2709 cannot carry. Local fields count too, since they would stop an export like any other. */
export function checkTransport({ entry, report }: Inspection): void {
  const figure = (count: number): string => count.toLocaleString('en');
  let total = 24 + 2;
  entry.record.fields.forEach((field, fieldIndex) => {
    const place = { tag: field.tag, fieldIndex };
    const length = fieldLength(field);
    total += DIRECTORY_ENTRY + length;
    if (length > MAX_FIELD)
      report(
        'size',
        place,
        `The field has ${figure(length)} bytes, and ISO 2709 holds ${figure(MAX_FIELD)}. Divide it.`,
      );
    if (isDataField(field) ? field.subfields.some(({ value }) => DELIMITER.test(value)) : DELIMITER.test(field.value)) {
      report('delimiter', place, 'The text holds a character that ends a subfield, field or record in ISO 2709.');
    }
  });
  if (total > MAX_RECORD) {
    report(
      'size',
      { tag: LEADER },
      `The record has ${figure(total)} bytes, and ISO 2709 holds ${figure(MAX_RECORD)}. MARCXML has no limit.`,
    );
  }
}

export function checkCharacters({ defined, report }: Inspection): void {
  for (const each of defined) {
    each.field.subfields.forEach(({ code, value }, subfieldIndex) => {
      const stray = STRAY.exec(value)?.[0];
      if (stray === undefined) return;
      const place = placeOf(each, { subfieldIndex });
      if (/[\t\n\r]/.test(stray)) {
        const lines = value.split(/[\t\n\r]/).map((line) => line.trim());
        const fix = replaceSubfield('Join the text with spaces', each.index, subfieldIndex, {
          code,
          value: lines.filter(Boolean).join(' '),
        });
        report('character', place, `$${code} holds a tab or a line break.`, fix);
      } else if (stray === '\ufffd')
        report('character', place, `$${code} has a character that was lost in a conversion.`);
      else {
        const point = stray.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
        report('character', place, `$${code} holds the control character U+${point}.`);
      }
    });
  }
}
