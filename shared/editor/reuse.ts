import identifiers from '#resources/templates/identifiers.json' with { type: 'json' };
import type { Entry } from '#shared/catalog/entry.ts';
import { governingTag } from '#shared/marc/linkage.ts';
import {
  controlValue,
  type Field,
  isDataField,
  type MarcRecord,
  sameField,
  withControlValue,
  withField,
} from '#shared/marc/record.ts';
import { type Circumstances, dayStamp, filledIn, TEMPLATES } from './templates.ts';
import { isUnfilled, withoutUnfilled } from './unfilled.ts';

const IDENTIFIERS: Record<string, string> = identifiers;
/** The fields that a save writes. */
const STAMPS = ['001', '003', '005'];

function identifierTags({ schema, kind }: Entry): string[] {
  return (IDENTIFIERS[`${schema} ${kind}`] ?? IDENTIFIERS[schema] ?? '').split(' ');
}

/** Puts another day in the date entered on file: 008/00-05, or UNIMARC's 100 $a/00-07. */
function dated({ schema, record }: Entry, day: (century: boolean) => string): MarcRecord {
  const redated = (value: string, century: boolean): string =>
    value.replace(century ? /^\d{8}/ : /^\d{6}/, day(century));
  const fields = record.fields.map((field) => {
    if (!isDataField(field)) return field.tag === '008' ? { ...field, value: redated(field.value, false) } : field;
    if (schema !== 'unimarc' || field.tag !== '100') return field;
    return { ...field, subfields: field.subfields.map((each) => ({ ...each, value: redated(each.value, true) })) };
  });
  return { leader: record.leader.replace(/^(.{5})./, '$1n'), fields };
}

/** A new record like this one, without what names the old one: its numbers, its source and its copies. */
export function derived(entry: Entry, circumstances: Circumstances = {}): Entry {
  const { kind, schema, parentId } = entry;
  const cleared = identifierTags(entry);
  const { leader, fields } = dated(entry, (century) => dayStamp(circumstances.now).slice(century ? 0 : 2));
  const kept = fields.filter((field) => {
    const tag = governingTag(field);
    return !cleared.includes(tag) && !cleared.includes(`${tag.charAt(0)}XX`);
  });
  // The rules and the language of the description carry over; the agencies do not.
  const sourceTag = schema === 'unimarc' ? '801' : '040';
  const old = fields.find(({ tag }) => tag === sourceTag);
  const model = TEMPLATES.find((template) => template.kind === kind && template.schema === schema)?.record;
  const fresh =
    model && withoutUnfilled(filledIn(model, circumstances)).record.fields.find(({ tag }) => tag === sourceTag);
  const record = { leader, fields: kept };
  if (!fresh || !isDataField(fresh)) return { kind, schema, parentId, record };
  const carried = old && isDataField(old) ? old.subfields.filter(({ code }) => /[bef]/.test(code)) : [];
  const own = (code: string) => fresh.subfields.filter((subfield) => subfield.code === code);
  const subfields = schema === 'unimarc' ? fresh.subfields : [...own('a'), ...carried, ...own('c')];
  return { kind, schema, parentId, record: subfields.length > 0 ? withField(record, { ...fresh, subfields }) : record };
}

/** A record as the user's own template: no numbers of its own, and the day filled in at each use. */
export function asTemplate(entry: Entry): MarcRecord {
  const { leader, fields } = dated(entry, (century) => (century ? '{century}{date}' : '{date}'));
  // The source of cataloging and the local fields are what a template is for, so they stay.
  const numbers = identifierTags(entry).filter((tag) => tag < '040');
  return { leader, fields: fields.filter(({ tag }) => !numbers.includes(tag)) };
}

/**
 * Adds constant data. A field that the record has is not doubled, and one left empty by a template is used first.
 * Where a tag cannot repeat, its field gains the subfields that it lacks.
 */
export function withConstantData(record: MarcRecord, fields: Field[], repeats: (tag: string) => boolean): MarcRecord {
  return fields.reduce((result, field) => {
    if (result.fields.some((other) => sameField(other, field))) return result;
    const at = result.fields.findIndex(
      (other) => other.tag === field.tag && (isUnfilled(other) || !repeats(other.tag)),
    );
    const old = result.fields[at];
    if (!old) return withField(result, field);
    if (isUnfilled(old) || !isDataField(old) || !isDataField(field)) {
      return { leader: record.leader, fields: result.fields.with(at, field) };
    }
    const lacking = field.subfields.filter(
      ({ code }) => !old.subfields.some((each) => each.code === code && each.value),
    );
    if (lacking.length === 0) return result;
    return {
      leader: record.leader,
      fields: result.fields.with(at, { ...old, subfields: [...old.subfields, ...lacking] }),
    };
  }, record);
}

/** Gives a record the 001, 003 and 005 that `saved` has and `sent` had not: what the save itself wrote. */
export function withStamps(record: MarcRecord, sent: MarcRecord, saved: MarcRecord): MarcRecord {
  return STAMPS.reduce((result, tag) => {
    const value = controlValue(saved, tag);
    return value === undefined || value === controlValue(sent, tag) ? result : withControlValue(result, tag, value);
  }, record);
}

/** A pasted record in the place of one in the catalog, which keeps its own number. */
export function inPlaceOf(old: MarcRecord, pasted: MarcRecord): MarcRecord {
  if (!controlValue(old, '001')) return pasted;
  const fields = pasted.fields.filter(({ tag }) => !STAMPS.includes(tag));
  return old.fields.filter(({ tag }) => STAMPS.includes(tag)).reduce(withField, { ...pasted, fields });
}
