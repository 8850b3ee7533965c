import table from '#resources/profiles/koha.json' with { type: 'json' };
import type { Entry } from '#shared/catalog/entry.ts';
import {
  controlValue,
  type Field,
  isDataField,
  type MarcRecord,
  recordValues,
  withField,
} from '#shared/marc/record.ts';

/** What Koha sets for itself on every save: the time, its record number, and the items, which it keeps apart. */
const STAMPED = ['005', '999', '952', '995'];
/** What it may add to a record that lacks it. */
const SUPPLIED = ['040', '090', '152', '942'];
const AUTHORITY_TYPES: Partial<Record<string, Partial<Record<string, string>>>> = table.authorityTypes;

/** Koha composes letters, drops empty subfields, and links headings in `$9` on its own. */
function fieldText(field: Field): string {
  if (!isDataField(field)) return `${field.tag} ${field.value.trimEnd()}`;
  const subfields = field.subfields
    .filter(({ code, value }) => code !== '9' && value.trim())
    .map(({ code, value }) => `\x1f${code}${value.trim().normalize('NFC')}`);
  return subfields.length > 0 ? `${field.tag}${field.ind1}${field.ind2}${subfields.join('')}` : '';
}

function fieldsText(fields: Field[]): string {
  const inTagOrder = fields.toSorted((a, b) => a.tag.localeCompare(b.tag));
  return inTagOrder.map(fieldText).filter(Boolean).join('\x1e');
}

/** All that a cataloger can change. Two edits within a second share a 005, and Koha's linker moves it for no edit. */
export function contentOf({ leader, fields }: MarcRecord): string {
  return leader.slice(5, 9) + leader.slice(17, 20) + fieldsText(fields.filter(({ tag }) => !STAMPED.includes(tag)));
}

/** What is the same in a record as we sent it and as Koha stored it. */
export function gistOf({ schema, record }: Pick<Entry, 'schema' | 'record'>): string {
  const own = [...STAMPED, ...SUPPLIED, ...(schema === 'unimarc' ? ['099', '100', '801'] : [])];
  return fieldsText(record.fields.filter((field) => isDataField(field) && !own.includes(field.tag)));
}

/** Koha's number in a record that is known to have come from Koha. */
export function numberIn({ kind, schema, record, attributes }: Entry): number | undefined {
  if (attributes?.source !== 'koha') return undefined;
  const text =
    kind === 'bib' && schema === 'marc21' ? recordValues(record, '999', 'c')[0] : controlValue(record, '001');
  return /^\s*[1-9]\d{0,9}\s*$/.test(text ?? '') ? Number(text) : undefined;
}

/** The type in Koha's default authority frameworks, unless the record names its own. */
export function authorityType({ schema, record }: Entry): string | undefined {
  const [named] = schema === 'marc21' ? recordValues(record, '942', 'a') : [];
  if (named && /^[\w/-]{1,10}$/.test(named)) return named;
  return record.fields.map(({ tag }) => AUTHORITY_TYPES[schema]?.[tag]).find(Boolean);
}

/** Our record, with what Koha would lose by it: the links of the headings that stay, and its settings in 942. */
export function withKohaOwn(ours: MarcRecord, theirs: MarcRecord): MarcRecord {
  const linksOf = (field: Field): { code: string; value: string }[] =>
    isDataField(field) ? field.subfields.filter(({ code }) => code === '9') : [];
  const links = new Map(theirs.fields.map((field) => [fieldText(field), linksOf(field)]));
  const fields = ours.fields.map((field) =>
    isDataField(field) && linksOf(field).length === 0 && fieldText(field)
      ? { ...field, subfields: [...field.subfields, ...(links.get(fieldText(field)) ?? [])] }
      : field,
  );
  const settings = fields.some(({ tag }) => tag === '942') ? [] : theirs.fields.filter(({ tag }) => tag === '942');
  return settings.reduce(withField, { ...ours, fields });
}
