import type { Entry } from '#shared/catalog/entry.ts';
import type { Copy, CopyValues } from '#shared/copies/copy.ts';
import { isCopyFieldOf, writeCopyField } from '#shared/copies/copy-field.ts';
import type { ListedCode, ListName } from '#shared/copies/lists.ts';
import type { CopyMapping } from '#shared/copies/mapping.ts';
import { type DataField, type Field, isDataField, type MarcRecord, sameRecord } from '#shared/marc/record.ts';
import { parseSpec, type Spec, specFieldValues, specTakesSubfield } from '#shared/marc/spec.ts';
import type { Recipe } from '#shared/recipes/recipe.ts';
import { PRESETS, type Profile, TRANSLATED, type Translated } from './profile.ts';

/** A profile with all that it refers to by name. The log keeps one, so that an export can be written again. */
export interface Target {
  profile: Profile;
  mapping: CopyMapping | null;
  recipe: Recipe | null;
  /** An empty list is not checked. */
  codes: Record<ListName, string[]>;
}

/** Where Koha and FOLIO read `$9` as one of their own numbers. */
const LINKING_TAGS: Partial<Record<string, RegExp>> = {
  'marc21 bib': /^([1467]\d\d|240|8[0-3]\d|880)$/,
  'marc21 authority': /^([1457]\d\d|880)$/,
  'unimarc bib': /^[4-7]\d\d$/,
  'unimarc authority': /^[2457]\d\d$/,
};

export function translated({ translations }: Profile, list: Translated, code: string): string {
  const table = translations[list];
  return (table && Object.hasOwn(table, code) && table[code]) || code;
}

export function knownCodes(profile: Profile, list: ListName, listed: readonly ListedCode[]): string[] {
  const stated = profile.codes[list] ?? [];
  if (stated.length > 0 || listed.length === 0) return stated;
  const ours = [...listed.map(({ code }) => code), profile.defaults[list] ?? ''].filter(Boolean);
  return [...ours.map((code) => translated(profile, list, code)), ...Object.values(profile.translations[list] ?? {})];
}

/** A copy with no library takes the profile's default, and failing that its location. */
export function withDefaults(values: CopyValues, { defaults }: Profile): CopyValues {
  const location = values.location || defaults.location;
  const library = values.library || defaults.library || location;
  return { ...values, library, location, itemType: values.itemType || defaults.itemType };
}

export function outgoingCopyField({ values: own, kept }: Copy, profile: Profile, mapping: CopyMapping): DataField {
  const values = withDefaults(own, profile);
  for (const list of TRANSLATED) values[list] &&= translated(profile, list, values[list]);
  values.currentLibrary &&= translated(profile, 'library', values.currentLibrary);
  values.currentLocation &&= translated(profile, 'location', values.currentLocation);
  return writeCopyField({ values, kept }, mapping);
}

/** What is left of a field, which is nothing once its last subfield goes. */
function without(field: DataField, goes: (code: string, value: string) => boolean): DataField | undefined {
  const subfields = field.subfields.filter(({ code, value }) => !goes(code, value));
  if (subfields.length === field.subfields.length) return field;
  return subfields.length > 0 ? { ...field, subfields } : undefined;
}

function lessSpec(field: Field | undefined, spec: Spec | undefined): Field | undefined {
  if (!field || !spec?.names(field.tag)) return field;
  if (!isDataField(field)) return specFieldValues(spec, field).length > 0 ? undefined : field;
  return without(field, (code) => specTakesSubfield(spec, field, code));
}

function specOf(text: string): Spec | undefined {
  return text.trim() ? parseSpec(text, { marc: true }) : undefined;
}

/** Gives the function that makes a record fit for the ILS: less what it must not get, and with its copy fields. */
export function tailor({ profile, mapping }: Target): (entry: Entry, copies: DataField[]) => Entry {
  const dropped = specOf(profile.drop);
  const ownNumber = specOf(profile.recordNumber);
  // Koha's number is in 999, which Symphony would read as a copy.
  const clashing = new Map(
    PRESETS.flatMap(({ ils, recordNumber }) =>
      mapping && recordNumber.startsWith(mapping.tag) ? [[ils, specOf(recordNumber)]] : [],
    ),
  );
  const neverSent = mapping?.subfields.flatMap(({ code, incomingOnly }) => (incomingOnly ? code : [])) ?? [];

  return (entry, copies) => {
    const source = entry.attributes?.source ?? '';
    const native = source !== '' && source === profile.ils;
    const linking = LINKING_TAGS[`${entry.schema} ${entry.kind}`];
    const foreign = entry.kind === 'bib' && !native;
    // A see-also that was chosen here has its target's 001 in $9, which need be no number of the ILS.
    const isOurs = (value: string): boolean => entry.kind === 'authority' && !/^\d+$/.test(value);
    const fields: Field[] = [];
    for (const given of entry.record.fields) {
      let field = lessSpec(given, dropped);
      if (foreign) field = lessSpec(lessSpec(field, ownNumber), clashing.get(source));
      if (field && isDataField(field) && linking?.test(field.tag))
        field = without(field, (code, value) => code === '9' && (!native || isOurs(value)));
      if (field && mapping && isCopyFieldOf(field, mapping)) field = without(field, (code) => neverSent.includes(code));
      if (field) fields.push(field);
    }
    const tag = copies[0]?.tag ?? '';
    const at = fields.findLastIndex((field) => field.tag <= tag) + 1;
    return withRecord(entry, { ...entry.record, fields: fields.slice(0, at).concat(copies, fields.slice(at)) });
  };
}

/** Leader/05 `d` tells the ILS to delete its own record. */
export function markedDeleted(entry: Entry): Entry {
  const { leader, fields } = entry.record;
  return withRecord(entry, { leader: `${leader.slice(0, 5).padEnd(5)}d${leader.slice(6)}`, fields });
}

/** A record that nothing touched keeps the bytes that it came with. */
function withRecord(entry: Entry, record: MarcRecord): Entry {
  return entry.original && sameRecord(record, entry.record) ? entry : { ...entry, record, original: undefined };
}
