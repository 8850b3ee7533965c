import { filledIn, TEMPLATES, templateNamed } from '#shared/editor/templates.ts';
import { LANGUAGES } from '#shared/marc/codes.ts';
import { controlValue, isDataField, type MarcRecord, withControlValue, withField } from '#shared/marc/record.ts';
import type { Choice, Option } from './form.ts';

const FORMAT_TAGS = ['006', '007', '336', '337', '338'];
const FORMAT_LABELS: Record<string, string> = { serial: 'Magazine or journal', 'sound-recording': 'Music recording' };
const BY_TYPE: Record<string, string> = {
  c: 'score',
  d: 'score',
  e: 'map',
  f: 'map',
  g: 'video',
  i: 'audiobook',
  j: 'sound-recording',
};

/** Writes over positions of a fixed field. One that is too short to have them is left for the cataloger to repair. */
export function overwritten(value: string, at: number, text: string): string {
  return value.length < at + text.length ? value : value.slice(0, at) + text + value.slice(at + text.length);
}

function formatOf(record: MarcRecord): string {
  const [type = '', level = ''] = record.leader.slice(6, 8);
  if (type !== 'a' && type !== 't') return BY_TYPE[type] ?? '';
  if ('bis'.includes(level)) return 'serial';
  const form = controlValue(record, '008')?.charAt(23) ?? '';
  return /[oqs]/.test(form) ? 'e-book' : form === 'd' ? 'large-print' : 'book';
}

function modelOf(format: string): MarcRecord {
  return filledIn(templateNamed(format || 'book').record);
}

/** The record's 008, or a new one for its format. */
function fixedData(record: MarcRecord): string {
  return controlValue(record, '008') ?? controlValue(modelOf(formatOf(record)), '008') ?? '';
}

function withFormat(record: MarcRecord, format: string): MarcRecord {
  if (!format) return record;
  const model = modelOf(format);
  const [old, fresh] = [fixedData(record), fixedData(model)];
  const isBook = (id: string): boolean => /^(book|e-book|large-print)$/.test(id);
  // Among books only the form of item differs, so what else the 008 says still holds.
  let fixed =
    isBook(format) && isBook(formatOf(record))
      ? overwritten(old, 23, fresh.charAt(23))
      : overwritten(old, 18, fresh.slice(18, 35));
  const year = old.slice(7, 11);
  if (format === 'serial') fixed = overwritten(fixed, 6, `c${year}9999`);
  else if (formatOf(record) === 'serial') fixed = overwritten(fixed, 6, year === 'uuuu' ? 'nuuuuuuuu' : `s${year}    `);
  const kept = {
    leader: overwritten(record.leader, 6, model.leader.slice(6, 8)),
    fields: record.fields.filter(({ tag }) => !FORMAT_TAGS.includes(tag)),
  };
  const described = model.fields.filter(({ tag }) => FORMAT_TAGS.includes(tag)).reduce(withField, kept);
  return withControlValue(described, '008', fixed);
}

/** The formats are the bibliographic templates, which hold each one's leader, 006 to 008 and 33X. */
export const FORMATS: readonly Option[] = TEMPLATES.filter(
  ({ kind, schema }) => kind === 'bib' && schema === 'marc21',
).map(({ id, name }) => ({ value: id, label: FORMAT_LABELS[id] ?? name }));

export const format: Choice = {
  id: 'format',
  label: 'Format',
  tags: FORMAT_TAGS,
  options: () => FORMATS,
  read: formatOf,
  write: withFormat,
};

let languages: Option[] | undefined;

export function languageOptions(): readonly Option[] {
  languages ??= LANGUAGES.current().map(({ code, name }) => ({ value: code, label: name }));
  return languages;
}

export function languageOf(record: MarcRecord): string {
  const code = controlValue(record, '008')?.slice(35, 38) ?? '';
  return /^[a-z]{3}$/.test(code) ? code : '';
}

export const language: Choice = {
  id: 'language',
  label: 'Language',
  tags: ['008'],
  options: languageOptions,
  read: languageOf,
  write(record, value) {
    const [old, code] = [languageOf(record), value || 'und'];
    // The first language of 041 is the one in 008. If the new one is listed too, the two change places.
    const fields = record.fields.map((field) => {
      if (field.tag !== '041' || !isDataField(field) || field.ind2 === '7') return field;
      const first = field.subfields.find((subfield) => subfield.code === 'a' || subfield.code === 'd');
      if (first?.value !== old) return field;
      const subfields = field.subfields.map((each) => {
        if (each === first) return { ...each, value: code };
        return each.code === first.code && each.value === code ? { ...each, value: old } : each;
      });
      return { ...field, subfields };
    });
    return withControlValue({ ...record, fields }, '008', overwritten(fixedData(record), 35, code));
  },
};

/** 008/06-14 for a date of publication. A second date that the cataloger coded, such as the original's, stays. */
export function withDates(fixed: string, date: string, serial: boolean): string {
  const [, first, dash, last] =
    /(\d{4}|\d{3}[-u?]|\d\d(?:--|uu))\]?\??(?:\s*([-–])\s*\[?(\d{4})?(?!\d))?/.exec(date) ?? [];
  const year = first?.replace(/\D/g, 'u');
  const range = dash !== undefined && !/^\d{4}-\d\d(-\d\d)?$/.test(date);
  if (serial) return overwritten(fixed, 6, `${last ? 'd' : 'c'}${year ?? 'uuuu'}${last ?? '9999'}`);
  if (!year) return overwritten(fixed, 6, 'nuuuuuuuu');
  if (range) return overwritten(fixed, 6, `m${year}${last ?? '9999'}`);
  return /[prt]/.test(fixed.charAt(6)) ? overwritten(fixed, 7, year) : overwritten(fixed, 6, `s${year}    `);
}
