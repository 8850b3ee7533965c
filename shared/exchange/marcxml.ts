import { isDataField, type MarcRecord } from '#shared/marc/record.ts';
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

/** Opening tags recur, so each is built once. */
const SUBFIELD_STARTS = new Map(
  [...'abcdefghijklmnopqrstuvwxyz0123456789'].map((code) => [code, `    <subfield code="${code}">`]),
);

/** A `<record>` element and a line end, always well-formed. One that stands `alone` declares its namespace. */
export function toMarcXml(record: MarcRecord, { alone = true, warn }: { alone?: boolean; warn?: Warn } = {}): string {
  let xml = alone ? `<record xmlns="${MARCXML_NAMESPACE}">\n` : '<record>\n';
  xml += `  <leader>${xmlText(record.leader, 'LDR', warn, ' ')}</leader>\n`;
  for (const field of record.fields) {
    const tag = xmlText(field.tag, field.tag, warn);
    if (!isDataField(field)) {
      xml += `  <controlfield tag="${tag}">${xmlText(field.value, tag, warn)}</controlfield>\n`;
      continue;
    }
    xml += `  <datafield tag="${tag}" ind1="${xmlText(field.ind1, tag, warn, ' ')}" ind2="${xmlText(field.ind2, tag, warn, ' ')}">\n`;
    for (const { code, value } of field.subfields) {
      xml += SUBFIELD_STARTS.get(code) ?? `    <subfield code="${xmlText(code, tag, warn, '?')}">`;
      xml += `${xmlText(value, tag, warn)}</subfield>\n`;
    }
    xml += '  </datafield>\n';
  }
  return `${xml}</record>\n`;
}
