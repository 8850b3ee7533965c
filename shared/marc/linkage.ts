import { type DataField, type Field, isDataField, type MarcRecord, withField } from './record.ts';

/** What a MARC 21 `$6` says: `245-01/(3/r` is the partner's tag, the pair's number, the script and the direction. */
export interface Linkage {
  tag: string;
  /** 0 in an 880 that has no partner by design. */
  occurrence: number;
  script: string | undefined;
  rightToLeft: boolean;
}

const DIRECTION_MARKS = /[\u200e\u200f\u202a-\u202e\u2066-\u2069]/g;
const RIGHT_TO_LEFT = /[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}\p{sc=Adlam}]/u;
const SCRIPT_CODES: readonly (readonly [letters: RegExp, code: string])[] = [
  [/\p{sc=Arabic}/u, '(3/r'],
  [/\p{sc=Hebrew}/u, '(2/r'],
  [/\p{sc=Cyrillic}/u, '(N'],
  [/\p{sc=Greek}/u, '(S'],
  [/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u, '$1'],
];

/** Undefined if the field has no `$6`, or one that cannot be read. */
export function linkageOf(field: Field): Linkage | undefined {
  const value = isDataField(field) ? field.subfields.find(({ code }) => code === '6')?.value : undefined;
  // Records in right-to-left scripts often carry direction marks inside the $6 itself.
  const parts = value && /^(\w{3})-(\d+)(.*)$/s.exec(value.replace(DIRECTION_MARKS, '').trim());
  if (!parts) return undefined;
  const [, tag = '', occurrence, rest = ''] = parts;
  const codes = rest.split('/').slice(1);
  return {
    tag,
    occurrence: Number(occurrence),
    script: codes.find((code) => code !== '' && code !== 'r'),
    rightToLeft: codes.includes('r'),
  };
}

/** The tag whose rules a field follows: an 880 follows the field that its `$6` names. */
export function governingTag(field: Field): string {
  return (field.tag === '880' && linkageOf(field)?.tag) || field.tag;
}

/** For each paired field, by index: a regular field's 880s, and an 880's one regular field. */
export function partnersOf({ fields }: Pick<MarcRecord, 'fields'>): Map<number, number[]> {
  const regular = new Map<string, number>();
  fields.forEach((field, at) => {
    const link = field.tag === '880' ? undefined : linkageOf(field);
    const key = `${field.tag}-${link?.occurrence}`;
    if (link?.tag === '880' && link.occurrence > 0 && !regular.has(key)) regular.set(key, at);
  });
  const partners = new Map<number, number[]>();
  fields.forEach((field, at) => {
    const link = field.tag === '880' ? linkageOf(field) : undefined;
    const partner = link && regular.get(`${link.tag}-${link.occurrence}`);
    if (partner === undefined) return;
    partners.set(at, [partner]);
    partners.set(partner, [...(partners.get(partner) ?? []), at]);
  });
  return partners;
}

/** The fields that lack the partner they should have. An 880 numbered 00 needs none. */
export function unpairedFields(record: Pick<MarcRecord, 'fields'>): number[] {
  const partners = partnersOf(record);
  return record.fields.flatMap((field, at) => {
    const link = linkageOf(field);
    const wantsPartner = field.tag === '880' ? link?.occurrence !== 0 : link?.tag === '880' && link.occurrence > 0;
    return wantsPartner && !partners.has(at) ? [at] : [];
  });
}

/** Whether the first letter of the text belongs to a script that runs from right to left. */
function startsRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(/\p{L}/u.exec(text)?.[0] ?? '');
}

/** By the field's `$6`, or else by its own script. */
export function isRightToLeft(field: Field): boolean {
  return isDataField(field) && (linkageOf(field)?.rightToLeft === true || startsRightToLeft(wordsOf(field)));
}

/** What follows the number in the `$6` of an 880 with this text, such as `(3/r`. */
export function scriptCodeOf(field: DataField): string | undefined {
  const text = wordsOf(field);
  return SCRIPT_CODES.find(([letters]) => letters.test(text))?.[1];
}

/** Gives a field an 880 that starts as its copy, under the lowest free number. Returns the 880's index too. */
export function withPair(record: MarcRecord, index: number): { record: MarcRecord; index: number } {
  const field = record.fields[index];
  if (!field || !isDataField(field) || field.tag === '880') return { record, index };
  const taken = new Set(record.fields.map((other) => linkageOf(other)?.occurrence));
  let occurrence = 1;
  while (taken.has(occurrence)) occurrence++;
  const number = String(occurrence).padStart(2, '0');
  const script = scriptCodeOf(field);
  const alternate = { ...linked(field, `${field.tag}-${number}${script ? `/${script}` : ''}`), tag: '880' };
  const paired = withField({ ...record, fields: record.fields.with(index, linked(field, `880-${number}`)) }, alternate);
  return { record: paired, index: paired.fields.indexOf(alternate) };
}

/** From either side of a pair: removes the 880, and the regular field's `$6` once it has no 880 left. */
export function withoutPair(record: MarcRecord, index: number): MarcRecord {
  const partners = partnersOf(record);
  const fromAlternate = record.fields[index]?.tag === '880';
  const regular = fromAlternate ? partners.get(index)?.[0] : index;
  const alternates = partners.get(regular ?? -1) ?? [];
  const removed = fromAlternate ? [index] : alternates;
  const unlink = alternates.length <= removed.length;
  const fields = record.fields.flatMap((field, at) => {
    if (removed.includes(at)) return [];
    return at === regular && unlink && isDataField(field) ? [unlinked(field)] : [field];
  });
  return { ...record, fields };
}

function unlinked(field: DataField): DataField {
  return { ...field, subfields: field.subfields.filter(({ code }) => code !== '6') };
}

/** `$6` is always a field's first subfield. */
function linked(field: DataField, value: string): DataField {
  return { ...field, subfields: [{ code: '6', value }, ...unlinked(field).subfields] };
}

function wordsOf({ subfields }: DataField): string {
  return subfields.flatMap(({ code, value }) => (/\d/.test(code) ? [] : value)).join(' ');
}
