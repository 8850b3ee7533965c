import { type Entry, isMarcSchema, SCHEMA_LABELS } from '#shared/catalog/entry.ts';
import { type CopyValues, fullCallNumber } from '#shared/copies/copy.ts';
import { readCopyField } from '#shared/copies/copy-field.ts';
import { COPY_FIELD_NAMES, COPY_FIELDS, type CopyField } from '#shared/copies/fields.ts';
import { decimalPrice, isoDate } from '#shared/copies/forms.ts';
import type { ListName } from '#shared/copies/lists.ts';
import { type CopyMapping, copyMapping } from '#shared/copies/mapping.ts';
import { recognizeCopyFields } from '#shared/copies/recognize.ts';
import { encodeMarc8 } from '#shared/exchange/charsets/marc8-encode.ts';
import { type DataField, isDataField, type MarcRecord, recordValues, subfieldValues } from '#shared/marc/record.ts';
import { type Target, withDefaults } from './outgoing.ts';

export type Rule =
  | 'unfit'
  | 'missing'
  | 'unknown-code'
  | 'repeated-barcode'
  | 'too-long'
  | 'form'
  | 'title'
  | 'schema'
  | 'stray-field'
  | 'foreign-copies'
  | 'encoding'
  | 'altered'
  | 'withdrawn';

/** Something that the ILS would reject or mangle. Only an `unfit` record is left out of the file. */
export interface Snag {
  rule: Rule;
  /** What the snags that have one remedy have in common. */
  heading: string;
  message: string;
  itemId?: number;
  field?: CopyField;
  /** An unknown code as this catalog has it, or the mapping that would read a record's copy fields. */
  code?: string;
}

/** A copy field as it will be written. It has no item if it was never taken out of its record. */
export interface OutgoingCopy {
  field: DataField;
  item?: { id: number; values: CopyValues };
}

const CODED: readonly (readonly [CopyField, ListName])[] = [
  ['library', 'library'],
  ['currentLibrary', 'library'],
  ['location', 'location'],
  ['itemType', 'itemType'],
];
const TITLES = { marc21: ['245', 'ak'], unimarc: ['200', 'a'] } as const;

const named = (field: CopyField): string => COPY_FIELDS[field].label.toLowerCase();

export function copyName(values: CopyValues): string {
  const name = values.barcode || fullCallNumber(values);
  return name ? `Copy ${name}` : 'A copy';
}

export function copySnags({ field, item }: OutgoingCopy, target: Target, mapping: CopyMapping): Snag[] {
  const { values } = readCopyField(field, mapping);
  const copy = copyName(values);
  const ils = target.profile.name;
  const snags: Snag[] = [];

  for (const [name, codes] of missingCodes(field, mapping)) {
    const place = `${mapping.tag} ${codes.map((code) => `$${code}`).join(' ')}`;
    const message = `${copy} has no ${named(name)}, which ${ils} requires (${place}).`;
    snags.push({ rule: 'missing', heading: `No ${named(name)}`, message, field: name });
  }
  for (const [name, list] of CODED) {
    const sent = values[name];
    const known = target.codes[list];
    if (!sent || known.length === 0 || known.includes(sent) || (name !== list && sent === values[list])) continue;
    const code = item && (withDefaults(item.values, target.profile)[name] ?? sent);
    const heading = `Unknown ${named(list)} “${sent}”${code && code !== sent ? ` (here “${code}”)` : ''}`;
    const message = `${copy} has the ${named(name)} “${sent}”, which is not among the codes for ${ils}.`;
    snags.push({ rule: 'unknown-code', heading, message, field: list, code });
  }
  for (const name of COPY_FIELD_NAMES) {
    const most = target.profile.lengths[name];
    if (!most || [...(values[name] ?? '')].length <= most) continue;
    const message = `${copy} has a ${named(name)} longer than the ${most} characters that ${ils} stores.`;
    snags.push({ rule: 'too-long', heading: 'Values that are too long', message });
  }
  for (const { field: name, form } of mapping.subfields) {
    const value = values[name];
    const read = form === 'date' ? isoDate : form === 'decimal' || form === 'cents' ? decimalPrice : undefined;
    if (!value || !read || read(value)) continue;
    const message = `${copy} has the ${named(name)} “${value}”. ${ils} reads ${form === 'date' ? '2024-01-31' : '12.95'}.`;
    snags.push({ rule: 'form', heading: 'Dates and prices that cannot be read', message });
  }
  return item ? snags.map((snag) => ({ ...snag, itemId: item.id })) : snags;
}

/** The required subfields that are empty, by the value that would fill them. */
function missingCodes(field: DataField, mapping: CopyMapping): Map<CopyField, string[]> {
  const missing = new Map<CopyField, string[]>();
  for (const { code, field: own, otherwise, required } of mapping.subfields) {
    if (!required || subfieldValues(field, code).some((value) => value.trim())) continue;
    const name = otherwise && missing.has(otherwise) ? otherwise : own;
    missing.set(name, [...(missing.get(name) ?? []), code]);
  }
  return missing;
}

export function recordSnags({ kind, schema, record }: Entry, copies: OutgoingCopy[], target: Target): Snag[] {
  if (!isMarcSchema(schema)) return [];
  const { profile, mapping } = target;
  const snags: Snag[] = [];
  if (schema !== profile.schema) {
    const message = `It is a ${SCHEMA_LABELS[schema]} record, and ${profile.name} loads ${SCHEMA_LABELS[profile.schema]}.`;
    snags.push({ rule: 'schema', heading: `Not ${SCHEMA_LABELS[profile.schema]}`, message });
  }
  if (kind !== 'bib') return snags;
  const [tag, codes] = TITLES[schema];
  if (!recordValues(record, tag, codes).some((value) => value.trim()))
    snags.push({ rule: 'title', heading: 'No title', message: `It has no title (${tag} $a).` });
  if (mapping && record.fields.filter((field) => field.tag === mapping.tag).length > copies.length) {
    const message = `It has a field ${mapping.tag} that is not a copy, and ${profile.name} may read it as one. The profile can drop it.`;
    snags.push({ rule: 'stray-field', heading: `Other uses of field ${mapping.tag}`, message });
  }
  const others = {
    ...record,
    fields: record.fields.filter((field) => field.tag >= '852' && field.tag !== mapping?.tag),
  };
  const code = mapping && others.fields.length > 0 && recognizeCopyFields(others);
  if (code) {
    const { name } = copyMapping(code);
    const message = `Its copies are still fields of the record, in a form that ${profile.name} does not load.`;
    snags.push({
      rule: 'foreign-copies',
      heading: `Copy fields that were never made into copies: ${name}`,
      message,
      code,
    });
  }
  return snags;
}

/** The characters that MARC-8 can only write as numeric references, which many systems show as they are. */
export function marc8Snags({ fields }: MarcRecord): Snag[] {
  const lacking = new Set<string>();
  const tags = new Set<string>();
  for (const field of fields) {
    for (const text of isDataField(field) ? field.subfields.map(({ value }) => value) : [field.value]) {
      if (!/[^ -~]/.test(text)) continue;
      for (const [, hex = ''] of encodeMarc8(text).matchAll(/&#x([\dA-F]{4,6});/gi)) {
        const point = Number.parseInt(hex, 16);
        if (point < 0x80 || point > 0x10ffff) continue;
        lacking.add(`${String.fromCodePoint(point)} (U+${hex})`);
        tags.add(field.tag);
      }
    }
  }
  if (lacking.size === 0) return [];
  const listed = [...lacking].slice(0, 5).join(', ') + (lacking.size > 5 ? ' and others' : '');
  const message = `MARC-8 lacks ${listed}, in ${[...tags].join(', ')}. Each is written as a reference, such as &#x20AC;. UTF-8 has them all.`;
  return [{ rule: 'encoding', heading: 'Characters that MARC-8 lacks', message }];
}
