import { type DataField, isDataField, type MarcRecord, type Subfield } from '#shared/marc/record.ts';
import { codePointOf, type Warn } from './charsets/table.ts';

export const MARCXML_NAMESPACE = 'http://www.loc.gov/MARC21/slim';

const NEEDS_CARE = /[\0-\x1f&<>"\ud800-\udfff\ufffe\uffff]/;
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/gu;
// A parser would turn a literal tab or line end into a space or a line feed.
const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/** Text fit for an element or an attribute of field `tag`. A character that XML 1.0 forbids becomes `substitute`. */
export function xmlText(text: string, tag = '', warn?: Warn, substitute = '\ufffd'): string {
  if (!NEEDS_CARE.test(text)) return text;
  return text
    .replace(/[&<>"\t\n\r]/g, (character) => ENTITIES[character] ?? character)
    .replace(FORBIDDEN, (character) => {
      const written = substitute === ' ' ? 'a blank' : substitute;
      warn?.(`In field ${tag}, U+${codePointOf(character)} is not allowed in XML, and was written as ${written}.`);
      return substitute;
    });
}

/** Start tags recur, so those with nothing to escape are built once. */
const SUBFIELD_STARTS = Array.from({ length: 128 }, (_, at) => String.fromCharCode(at)).map((code) =>
  /[a-z\d]/.test(code) ? `</subfield>\n    <subfield code="${code}">` : undefined,
);
const fieldStarts = new Map<number, string>();

/** A data field's start tag and that of its first subfield as one number, if all are digits, blanks or small letters. */
function keyOf({ tag, ind1, ind2 }: DataField, code: string): number | undefined {
  if (tag.length !== 3 || ind1.length !== 1 || ind2.length !== 1 || code.length !== 1) return undefined;
  let key = 0;
  for (let at = 0; at < 5; at++) {
    const unit = at < 3 ? tag.charCodeAt(at) : (at === 3 ? ind1 : ind2).charCodeAt(0);
    if (unit !== 0x20 && (unit < 0x30 || unit > 0x39)) return undefined;
    key = key * 11 + (unit === 0x20 ? 10 : unit - 0x30);
  }
  return SUBFIELD_STARTS[code.charCodeAt(0)] ? key * 128 + code.charCodeAt(0) : undefined;
}

function dataFieldXml(field: DataField, warn: Warn | undefined): string {
  const { tag, subfields } = field;
  const first = subfields[0];
  const key = first && keyOf(field, first.code);
  let xml = key === undefined ? undefined : fieldStarts.get(key);
  if (xml === undefined) {
    const [ind1, ind2] = [field.ind1, field.ind2].map((indicator) => xmlText(indicator, tag, warn, ' '));
    const start = `  <datafield tag="${xmlText(tag, tag, warn)}" ind1="${ind1}" ind2="${ind2}">\n`;
    if (!first) return `${start}  </datafield>\n`;
    xml = [start, '    <subfield code="', xmlText(first.code, tag, warn, '?'), '">'].join('');
    if (key !== undefined && fieldStarts.size < 10_000) fieldStarts.set(key, xml);
  }
  for (let at = 0; at < subfields.length; at++) {
    const { code, value } = subfields[at] as Subfield;
    if (at > 0) {
      xml +=
        (code.length === 1 && SUBFIELD_STARTS[code.charCodeAt(0)]) ||
        `</subfield>\n    <subfield code="${xmlText(code, tag, warn, '?')}">`;
    }
    xml += xmlText(value, tag, warn);
  }
  return `${xml}</subfield>\n  </datafield>\n`;
}

/** A `<record>` element and a line end, always well-formed. One that stands `alone` declares its namespace. */
export function toMarcXml(record: MarcRecord, { alone = true, warn }: { alone?: boolean; warn?: Warn } = {}): string {
  let xml = alone ? `<record xmlns="${MARCXML_NAMESPACE}">\n` : '<record>\n';
  xml += `  <leader>${xmlText(record.leader, 'LDR', warn, ' ')}</leader>\n`;
  for (const field of record.fields) {
    const { tag } = field;
    xml += isDataField(field)
      ? dataFieldXml(field, warn)
      : `  <controlfield tag="${xmlText(tag, tag, warn)}">${xmlText(field.value, tag, warn)}</controlfield>\n`;
  }
  return `${xml}</record>\n`;
}
