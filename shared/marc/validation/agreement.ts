import { LANGUAGES, languageName, splitLanguageCodes } from '../codes.ts';
import { showBlanks } from '../fixed/values.ts';
import { dataFields, isDataField, type MarcRecord, subfieldValues } from '../record.ts';
import { setPositions } from './fixes.ts';
import type { Inspection } from './inspection.ts';

const BLANK = '    ';

/** By type of date (008/06): what Date 2 must be, that in words, and its value where there is only one. */
const SECOND_DATES: [types: string, pattern: RegExp, wanted: string, only?: string][] = [
  ['sb', /^ {4}$/, 'blank', BLANK],
  ['c', /^9999$/, '9999', '9999'],
  ['un', /^uuuu$/, 'uuuu', 'uuuu'],
  ['d', /^(?!9999)[\du]{4}$/, 'the year in which it ceased'],
  ['ikmpqrt', /^[\du]{4}$/, 'a year'],
  ['e', /^(0[1-9]|1[0-2])([0-3]\d|uu| {2})$/, 'a month and day, as mmdd'],
];

/** The 008 of a MARC 21 bibliographic record against itself and the fields that say the same. */
export function checkAgreement(inspection: Inspection): void {
  const { schema, kind, record } = inspection.entry;
  const fieldIndex = record.fields.findIndex(({ tag }) => tag === '008');
  const field = record.fields[fieldIndex];
  if (schema !== 'marc21' || kind !== 'bib' || !field || isDataField(field) || field.value.length !== 40) return;
  checkLanguage(inspection, fieldIndex, field.value);
  checkDateType(inspection, fieldIndex, field.value);
  checkImprintDate(inspection, fieldIndex, field.value);
}

function checkLanguage({ entry, report }: Inspection, fieldIndex: number, value: string): void {
  const coded = value.slice(35, 38);
  const field = dataFields(entry.record, '041').find(({ ind2 }) => ind2 !== '7');
  const [first] = field ? splitLanguageCodes(subfieldValues(field, 'ad')[0] ?? '') : [];
  if (!first || !LANGUAGES.get(first) || [first, 'mul', '|||'].includes(coded)) return;
  const blank = coded.trim() === '';
  report(
    'language-agreement',
    { tag: '008', fieldIndex, position: 35 },
    `The language in 008 is ${blank ? 'blank' : (languageName(coded) ?? coded)}, but 041 begins with ${languageName(first)}.`,
    blank ? setPositions(fieldIndex, value, 35, first) : undefined,
  );
}

function checkDateType({ entry, report }: Inspection, fieldIndex: number, value: string): void {
  const [type, first, second] = [value.charAt(6), value.slice(7, 11), value.slice(11, 15)];
  const at = (position: number): { tag: string; fieldIndex: number; position: number } => ({
    tag: '008',
    fieldIndex,
    position,
  });
  const level = entry.record.leader.charAt(7);
  if (level === 'm' && 'cdu'.includes(type)) {
    report('dates', at(6), `Type of date ${type} is for continuing resources, but the leader says monograph.`);
    return;
  }
  const [, pattern, wanted, only] = SECOND_DATES.find(([types]) => types.includes(type)) ?? [];
  if (pattern && second !== '||||' && !pattern.test(second)) {
    // A year that is there may be right, and the type wrong.
    const fix = only && !/\d/.test(second) ? setPositions(fieldIndex, value, 11, only) : undefined;
    report(
      'dates',
      at(11),
      `With type of date ${type}, Date 2 is ${wanted}, not ${second === BLANK ? 'blank' : showBlanks(second)}.`,
      fix,
    );
  } else if (
    /^\d{8}$/.test(first + second) &&
    ('dikmq'.includes(type) ? first > second : type === 'r' && first < second)
  ) {
    const order = type === 'r' ? 'the reprint comes before the original' : 'the span ends before it begins';
    report('dates', at(7), `With Date 1 ${first} and Date 2 ${second}, ${order}.`);
  }
}

function imprintYears(record: MarcRecord): string[] {
  const statements = dataFields(record, '260', '264');
  const published = statements.filter(({ tag, ind2 }) => tag === '260' || ind2 === '1');
  const yearsOf = (fields: typeof statements): string[] =>
    fields
      .flatMap((field) => subfieldValues(field, 'c'))
      .flatMap((text) => text.match(/(?<!\d)(1[4-9]|20)\d\d(?!\d)/g) ?? []);
  const years = yearsOf(published);
  return [...new Set(years.length > 0 ? years : yearsOf(statements))];
}

function checkImprintDate({ entry, report }: Inspection, fieldIndex: number, value: string): void {
  const [type, first] = [value.charAt(6), value.slice(7, 11)];
  // The dates of a serial or a collection come from its contents, not its imprint.
  if (!'ertsmp'.includes(type) || first === '||||') return;
  const years = imprintYears(entry.record);
  const place = { tag: '008', fieldIndex, position: 7 };
  const fits = (year: string): boolean => [...first].every((digit, at) => digit === 'u' || digit === year[at]);
  const [year] = years;
  if (first === BLANK) {
    const fix = year && years.length === 1 ? setPositions(fieldIndex, value, 7, year) : undefined;
    report(
      'dates',
      place,
      `Date 1 in 008 is blank${year ? `, but the publication date is ${year}` : '. Use u for each unknown digit'}.`,
      fix,
    );
  } else if (
    year &&
    !years.some(fits) &&
    !(type === 'm' && first < year) &&
    !(type === 'r' && years.includes(value.slice(11, 15)))
  ) {
    report('dates', place, `Date 1 in 008 is ${first}, but the publication date is ${year}.`);
  }
}
